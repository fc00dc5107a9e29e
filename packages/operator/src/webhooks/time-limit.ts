import type { AdmissionConfig } from "@hookrig/core";
import { DEFAULT_TIMEOUT_SECONDS } from "./manifests";
import { describeRoute, type Route } from "./routes";

/** How long the API server waits for a review, and the hook's error if that is not enough. */
export interface TimeLimit {
  seconds: number;
  complaint: string;
}

export class ReviewTimeout extends Error {
  readonly #onSeen: () => void;

  constructor(message: string, onSeen: () => void) {
    super(message);
    this.#onSeen = onSeen;
  }

  /** For a test's own review, which then need not ask for the error again. */
  handToTest(): never {
    this.#onSeen();
    throw this;
  }
}

/** All that the writer learns. */
export const DEADLINE_EXCEEDED = "context deadline exceeded";

const CONVERSION_SECONDS = 30;
const ENDED = "The rig has ended the hook, where the operator would let it go on and apply what it writes.";

export function admissionLimit(route: Route<AdmissionConfig>): TimeLimit {
  const { failurePolicy, timeoutSeconds: seconds = DEFAULT_TIMEOUT_SECONDS } = route.binding.config;
  const effect = failurePolicy === "Ignore" ? "lets the write pass unchecked" : "refuses the write";
  return {
    seconds,
    complaint: `${describeRoute(route)} took longer than its timeoutSeconds, ${seconds}, so the API server ${effect}. ${ENDED} Make it faster, or raise timeoutSeconds.`,
  };
}

export function conversionLimit(crdName: string): TimeLimit {
  return {
    seconds: CONVERSION_SECONDS,
    complaint: `the conversion of ${crdName} took longer than the ${CONVERSION_SECONDS} seconds that the API server waits. ${ENDED} Make it faster.`,
  };
}
