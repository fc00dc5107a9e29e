import { parseIp } from "./ip";

export interface UrlParts {
  scheme: string;
  /** With the port. */
  host: string;
  /** As written. */
  path: string;
  query: string;
}

const BAD_ESCAPE = /%(?![\da-f]{2})/i;

/** An absolute URL or an absolute path, as Go's `url.ParseRequestURI` takes them. */
export function parseRequestUri(text: string): UrlParts | undefined {
  if (text === "*") return { scheme: "", host: "", path: text, query: "" };
  if (/[^ -~\x80-\uffff]/.test(text)) return undefined;
  const [, scheme = "", rest = "", query = ""] = /^(?:([a-z][a-z\d+.-]*):)?([^?]*)\??(.*)$/is.exec(text) ?? [];
  const parts = { scheme: scheme.toLowerCase(), host: "", path: "", query };
  if (!rest.startsWith("/")) return scheme === "" ? undefined : parts;
  const [, authority = "", path = rest] = (scheme !== "" && /^\/\/([^/]*)(.*)$/s.exec(rest)) || [];
  const host = authority.slice(authority.lastIndexOf("@") + 1);
  const user = authority.slice(0, authority.length - host.length);
  if (!/^[\w.:~!$&'()*+,;=%@-]*$/.test(user) || BAD_ESCAPE.test(user) || BAD_ESCAPE.test(path)) return undefined;
  const hasTwoPorts = /^https?$/.test(parts.scheme) && /^[^[:]*:[^:]*:/.test(host);
  return isHost(host) && !hasTwoPorts ? { ...parts, host, path } : undefined;
}

function isHost(host: string): boolean {
  if (host.startsWith("[")) {
    const address = /^\[([^%\]]*)(?:%25[^\]]+)?\](?::\d*)?$/.exec(host)?.[1];
    return address !== undefined && parseIp(address)?.bits === 128;
  }
  if (host.includes(":") && !/^:\d*$/.test(host.slice(host.lastIndexOf(":")))) return false;
  return /^[\w.:~!$&'()*+,;=<>"%\]\x80-\uffff-]*$/.test(host) && !/%(?!25|[89a-f][\da-f])/i.test(host);
}
