import { unescape as decodePercents } from "node:querystring";
import { parseRequestUri, quote } from "@hookrig/manifests/internal";
import type { Library } from "../environment";
import { mapOf } from "../equality";
import { fail, list, type Url, type Value } from "../values";

function toUrl(text: string): Url {
  const value = parseRequestUri(text) && parseRequestUri(text.split("#")[0] ?? "");
  return value
    ? { type: "kubernetes.URL", value }
    : fail(`URL parse error during conversion from string: parse ${quote(text)}: invalid URI for request`);
}

/** The path as it was written if that is a valid encoding, else encoded afresh. */
function escapedPath({ value: { path } }: Url): string {
  if (/^[\w.~!$&'()*+,;=:@[\]%/-]*$/.test(path)) return path;
  const percents = (run: string) => Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&");
  return decodePercents(path).replace(/[^\w.~$&+,/:;=@-]+/g, percents);
}

function queryOf({ value: { query } }: Url): Value {
  const wellFormed = query.split("&").filter((pair) => !/;|%(?![\da-f]{2})/i.test(pair));
  const values = new Map<string, string[]>();
  for (const [key, value] of new URLSearchParams(`&${wellFormed.join("&")}`)) {
    if (!values.get(key)?.push(value)) values.set(key, [value]);
  }
  return mapOf([...values].map(([key, items]) => [key, list(items)]));
}

export const urls = (): Library => ({
  "url(string): URL": toUrl,
  "isURL(string): bool": (text: string) => parseRequestUri(text) !== undefined,
  "URL.getScheme(): string": ({ value }: Url) => value.scheme,
  "URL.getHost(): string": ({ value }: Url) => value.host,
  "URL.getHostname(): string": ({ value }: Url) => value.host.replace(/:\d*$/, "").replace(/^\[(.*)\]$/, "$1"),
  "URL.getPort(): string": ({ value }: Url) => /:(\d*)$/.exec(value.host)?.[1] ?? "",
  "URL.getEscapedPath(): string": escapedPath,
  "URL.getQuery(): map<string, list<string>>": queryOf,
});
