import type { Divergence } from "./mode";

const warned = new Set<string>();

export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`hookrig: ${message}`);
}

export function warnOfDivergence({ code, message }: Divergence): void {
  warnOnce(`production would differ (${code}): ${message}`);
}
