/** A failure that the user can mend. It is printed without a stack. */
export class Problem extends Error {}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error.cause === undefined ? error.message : `${error.message}: ${messageOf(error.cause)}`;
}
