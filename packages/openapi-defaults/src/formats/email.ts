import { compilePattern, parseIp } from "@hookrig/manifests/internal";

const ATOM = String.raw`[^\x00-\x20\x7f()<>\[\]:;@\\,".]+`;
const DOTTED = String.raw`${ATOM}(?:\.${ATOM})*`;
const QUOTED_CHARACTER = String.raw`(?:[^\x00-\x08\x0a-\x1f\x7f"\\]|\\[^\x00-\x08\x0a-\x1f\x7f])`;
const SPACE = "[ \\t]*";
const COMMENTS = String.raw`(?:${SPACE}\([^()]*\))*${SPACE}`;
const ADDRESS = String.raw`${SPACE}(?:${DOTTED}|"${QUOTED_CHARACTER}+")@${SPACE}(?:${DOTTED}|\[([^\[\]]+)\])`;
const PHRASE = String.raw`(?:${SPACE}(?:${ATOM}|\.|"${QUOTED_CHARACTER}*"))+`;
const MAILBOX = `(?:${ADDRESS}|(?:${PHRASE}${COMMENTS})?${SPACE}<${ADDRESS}>)${COMMENTS}`;

/** One RFC 5322 mailbox, with or without a display name, as Go's `mail.ParseAddress` takes it. */
export function isEmail(text: string): boolean {
  const match = compilePattern(`^(?:${MAILBOX}|${PHRASE}${SPACE}:${MAILBOX};${COMMENTS})$`).regexp?.matcher(text);
  if (!match?.find()) return false;
  const domainLiteral = [1, 2, 3, 4].map((group) => match.group(group)).find((literal) => literal !== null);
  return domainLiteral === undefined || parseIp(domainLiteral) !== undefined;
}
