import type { Divergence } from "./mode";

const warned = new Set<string>();

export function warnOnce({ code, message }: Divergence): void {
  if (warned.has(message)) return;
  warned.add(message);
  console.warn(`hookrig: production would differ (${code}): ${message}`);
}
