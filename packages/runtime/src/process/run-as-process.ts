import type { Logger } from "@hookrig/core";
import { LINGER_MS, Supervisor } from "@hookrig/core/internal";
import { InputError, toError } from "@hookrig/manifests/internal";

/** How long a handler gets to settle once its signal is aborted. */
const GRACE_MS = 3000;

const BUGS = ["TypeError", "RangeError", "ReferenceError", "SyntaxError"];

interface Limits {
  timeoutMs: number;
  logger: Logger;
}

/**
 * Runs a user's code as the only job of the process. It resolves when that code has, and the event loop is empty,
 * so that a stray rejection or a late write still fails the run.
 */
export async function runAsProcess<T>(
  work: (signal: AbortSignal) => Promise<T>,
  { timeoutMs, logger }: Limits,
): Promise<T> {
  const log = (level: "error" | "debug", error: Error) =>
    logger[level]("the hook failed", { stacktrace: stackWithCauses(error) });
  // It lasts as long as the process, so that a second stray error cannot cut the answer short.
  const supervisor = new Supervisor((error) => log("error", error));
  const controller = new AbortController();

  process.on("SIGTERM", () => {
    controller.abort(new Error("the hook was stopped by SIGTERM"));
    after(GRACE_MS, () =>
      supervisor.fail(
        new InputError(`the handler had not settled ${GRACE_MS} ms after SIGTERM. Make it heed input.signal.`),
      ),
    );
  });
  const deadline = after(timeoutMs, () => {
    const error = new InputError(
      `the handler had not settled after ${timeoutMs} ms. If it needs longer, raise timeoutMs in runHooks.`,
    );
    supervisor.fail(error);
    controller.abort(error);
  });

  const result = await supervisor.watch("the handler", () =>
    work(controller.signal).catch((thrown) => {
      const error = toError(thrown);
      log(BUGS.includes(error.name) ? "error" : "debug", error);
      throw error;
    }),
  );
  clearTimeout(deadline);
  if (!(await supervisor.linger()))
    logger.warn("the handler left a timer or a connection open, which delays each run", { delayMs: LINGER_MS });
  if (supervisor.failure) throw supervisor.failure;
  return result;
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
