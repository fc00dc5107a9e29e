/** A key as one step of a values path. */
export function escapeKey(key: string): string {
  return key.replace(/[^\p{L}\p{N}_-]/gu, "\\$&");
}
