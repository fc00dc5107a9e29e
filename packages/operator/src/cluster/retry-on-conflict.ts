import { isApiError } from "@hookrig/core";

/** The steps of client-go's default backoff. */
const ATTEMPTS = 4;

/** Where the operator reads an object and then updates it, it starts again after a conflict. */
export async function retryOnConflict(attempt: () => unknown): Promise<void> {
  for (let made = 1; ; made++) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (made === ATTEMPTS || !isApiError(error, "Conflict")) throw error;
    }
  }
}
