import { tooLarge } from "./errors";

/** The most that the real server reads of a request. */
export const MAX_BODY_SIZE = 3 * 1024 * 1024;

export const bodyTooLarge = () => tooLarge(`limit is ${MAX_BODY_SIZE}`);

/** For a body that came in process, and so has no text whose length could be checked. */
export function refuseOversized(body: unknown): void {
  // No character takes more than six bytes, so most bodies are cleared without being printed.
  if (6 * roughLength(body) > MAX_BODY_SIZE && Buffer.byteLength(JSON.stringify(body)) > MAX_BODY_SIZE) {
    throw bodyTooLarge();
  }
}

function roughLength(value: unknown): number {
  if (typeof value === "string") return value.length + 1;
  if (typeof value !== "object" || value === null) return 5;
  let length = 1;
  for (const key in value) length += key.length + 1 + roughLength(value[key as keyof typeof value]);
  return length;
}
