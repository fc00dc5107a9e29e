import type { Logger } from "@hookrig/core";
import { InputError, toError } from "@hookrig/manifests/internal";

/** How long work that the handler did not await gets to show that it fails. */
const LINGER_MS = 1000;
/** How long a handler gets to settle once its signal is aborted. */
const GRACE_MS = 3000;

const BUGS = ["TypeError", "RangeError", "ReferenceError", "SyntaxError"];

interface Supervision {
  timeoutMs: number;
  logger: Logger;
}

/**
 * Runs a user's code as the only job of the process. It resolves when that code has, and the event loop is empty,
 * so that a stray rejection or a late write still fails the run.
 */
export function supervise<T>(
  work: (signal: AbortSignal) => Promise<T>,
  { timeoutMs, logger }: Supervision,
): Promise<T> {
  return new Promise((resolve, reject) => {
    const controller = new AbortController();
    const fail = (thrown: unknown, isStray = false) => {
      const error = toError(thrown);
      const level = isStray || BUGS.includes(error.name) ? "error" : "debug";
      logger[level]("the hook failed", { stacktrace: stackWithCauses(error) });
      reject(error);
    };
    const failStray = (thrown: unknown) => fail(thrown, true);
    let onIdle = () =>
      reject(new InputError("the handler never settled: it awaits a promise that nothing will resolve."));

    process.on("uncaughtException", failStray).on("unhandledRejection", failStray);
    process.on("beforeExit", () => onIdle());
    process.on("SIGTERM", () => {
      controller.abort(new Error("the hook was stopped by SIGTERM"));
      after(GRACE_MS, () =>
        reject(new InputError(`the handler had not settled ${GRACE_MS} ms after SIGTERM. Make it heed input.signal.`)),
      );
    });
    const deadline = after(timeoutMs, () => {
      const error = new InputError(
        `the handler had not settled after ${timeoutMs} ms. If it needs longer, raise timeoutMs in runHooks.`,
      );
      reject(error);
      controller.abort(error);
    });

    work(controller.signal).then((result) => {
      clearTimeout(deadline);
      onIdle = () => resolve(result);
      after(LINGER_MS, () => {
        logger.warn("the handler left a timer or a connection open, which delays each run", { delayMs: LINGER_MS });
        resolve(result);
      });
    }, fail);
  });
}

function after(ms: number, act: () => void): NodeJS.Timeout {
  return setTimeout(act, ms).unref();
}

// Stacks only: the other properties of an HTTP library's error often hold the request's headers.
function stackWithCauses(error: Error): string {
  const chain = new Set<Error>([error]);
  for (const { cause } of chain) if (cause instanceof Error) chain.add(cause);
  return [...chain].map(({ stack, message }) => stack ?? message).join("\ncaused by ");
}
