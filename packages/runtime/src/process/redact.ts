const MASK = "[redacted]";

/** Masking anything shorter would garble ordinary words. The runtime's own messages quote no credential anyway. */
const SHORTEST_MASKED = 6;

const credentials = new Set<string>();

/** Notes a credential, so that `redact` masks it from now on. */
export function keepSecret(credential: string): string {
  if (credential.length >= SHORTEST_MASKED) credentials.add(credential);
  return credential;
}

/** Masks each credential that the runtime has handled, and any password in a URL. */
export function redact(text: string): string {
  let masked = text;
  for (const credential of credentials) masked = masked.replaceAll(credential, MASK);
  return masked.replace(/(:\/\/[^\s/:@]*:)[^\s/@]+@/g, `$1${MASK}@`);
}

/** Masks inside the strings only, so that the line stays JSON. */
export function redactJsonLine(line: string): string {
  if (credentials.size === 0 && !line.includes("://")) return line;
  return `${JSON.stringify(JSON.parse(line), (_, value) => (typeof value === "string" ? redact(value) : value))}\n`;
}
