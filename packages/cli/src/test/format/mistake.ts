import { isApiError } from "@hookrig/core";
import { InputError } from "@hookrig/manifests/internal";
import type { Place } from "./types";

/** Something wrong with a test file, and where. */
export class Mistake extends InputError {
  constructor(
    readonly place: Place,
    message: string,
  ) {
    super(message);
  }
}

/** Ties the input errors and API errors of `work` to a place, unless they have one. */
export async function at<T>(place: Place, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Mistake) throw error;
    throw error instanceof InputError || isApiError(error) ? new Mistake(place, error.message) : error;
  }
}
