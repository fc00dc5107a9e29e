import { unescape as decodePercents } from "node:querystring";
import { parseIp, quote } from "@hookrig/manifests/internal";

export interface Url {
  scheme: string;
  /** With the password, if there is an `@`. */
  user: string | undefined;
  host: string;
  query: string;
  fragment: string;
}

/** A URL, which may be relative, as the API server reads one; or why it cannot. */
export function parseUrl(text: string): Url | string {
  const [, address = "", fragment = ""] = /^([^#]*)#?(.*)$/s.exec(text) ?? [];
  const [, scheme = "", rest = "", query = ""] = /^(?:([a-z][a-z\d+.-]*):)?([^?]*)\??(.*)$/is.exec(address) ?? [];
  const hasAuthority = rest.startsWith("//") && (scheme !== "" || !rest.startsWith("///"));
  const [, user, host = "", path = rest] = (hasAuthority && /^\/\/(?:([^/]*)@)?([^/]*)(.*)$/s.exec(rest)) || [];
  const isOpaque = scheme !== "" && !rest.startsWith("/");
  const problem =
    (/[^ -~\x80-\uffff]/.test(address) && "net/url: invalid control character in URL") ||
    (address.startsWith(":") && "missing protocol scheme") ||
    (scheme === "" && /^[^/]*:/.test(rest) && "first path segment in URL cannot contain colon") ||
    hostProblem(host, scheme.toLowerCase()) ||
    (!/^[\w.:~!$&'()*+,;=%@-]*$/.test(user ?? "") && "net/url: invalid userinfo") ||
    escapeProblem(user ?? "") ||
    escapeProblem(isOpaque ? "" : path);
  if (problem) return `parse ${quote(address)}: ${problem}`;
  const inFragment = escapeProblem(fragment);
  if (inFragment) return `parse ${quote(text)}: ${inFragment}`;
  return { scheme: scheme.toLowerCase(), user, host, query, fragment: decodePercents(fragment) };
}

function escapeProblem(text: string, bad = /%(?![\da-f]{2}).{0,2}/is): string | undefined {
  const [found] = bad.exec(text) ?? [];
  return found && `invalid URL escape ${quote(found)}`;
}

function hostProblem(host: string, scheme: string): string | undefined {
  const portProblem = (port: string) => (/^(:\d*)?$/.test(port) ? undefined : `invalid port ${quote(port)} after host`);
  if (host.lastIndexOf("[") > 0) return "invalid IP-literal";
  if (host.startsWith("[")) {
    const end = host.lastIndexOf("]");
    if (end < 0) return "missing ']' in host";
    const isIpv6 = parseIp(host.slice(1, end).replace(/%25.*/, ""))?.bits === 128;
    return portProblem(host.slice(end + 1)) ?? (isIpv6 ? undefined : "invalid IP-literal");
  }
  const colon = /^https?$/.test(scheme) ? host.indexOf(":") : host.lastIndexOf(":");
  const [stray] = /[^\w.:~!$&'()*+,;=<>"%\]\x80-\uffff-]/.exec(host) ?? [];
  return (
    portProblem(colon < 0 ? "" : host.slice(colon)) ??
    escapeProblem(host, /%(?!25|[89a-f][\da-f]).{0,2}/is) ??
    (stray && `invalid character ${quote(stray)} in host name`)
  );
}
