import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../../fields/field";
import { ipProblems } from "../field-checks/addresses";

const LABEL = "_?[a-z0-9]([-_a-z0-9]*[a-z0-9])?";

export function checkDnsConfig(spec: Field): void {
  const config = spec.at("dnsConfig");
  const [servers, searches] = [config.at("nameservers"), config.at("searches")];
  if (spec.at("dnsPolicy").text === "None") {
    if (!config.required("must provide `dnsConfig` when `dnsPolicy` is None")) return;
    if (!servers.required("must provide at least one DNS nameserver when `dnsPolicy` is None")) return;
  }
  if (servers.each().length > 3) servers.invalid("must not have more than 3 nameservers");
  for (const server of servers.each()) server.mustFollow(ipProblems);
  const domains = searches.each();
  if (domains.length > 32) searches.invalid("must not have more than 32 search paths");
  if (Buffer.byteLength(domains.map(({ text }) => text).join(" ")) > 2048)
    searches.invalid("must not have more than 2048 characters (including spaces) in the search list");
  for (const domain of domains.filter(({ text }) => text !== ".")) {
    const name = domain.text.replace(/\.$/, "");
    for (const problem of searchDomainProblems(name)) domain.invalid(problem, name);
  }
  for (const option of config.each("options")) option.at("name").as(option.path).required("must not be empty");
}

export function checkHostAliases(spec: Field): void {
  for (const alias of spec.each("hostAliases")) {
    alias.at("ip").mustFollow(ipProblems);
    for (const hostname of alias.each("hostnames")) hostname.mustFollow(subdomainProblems);
  }
}

/** A subdomain that may hold underscores. */
function searchDomainProblems(name: string): string[] {
  const problems = Buffer.byteLength(name) > 253 ? ["must be no more than 253 characters"] : [];
  if (name.split(".").every((label) => /^_?[a-z0-9][-_a-z0-9]*$/.test(label) && !/[-_]$/.test(label))) return problems;
  return [
    ...problems,
    `a lowercase RFC 1123 subdomain must consist of lower case alphanumeric characters, '_', '-' or '.', and must start and end with an alphanumeric character (e.g. 'example.com', regex used for validation is '${LABEL}(\\.${LABEL})*')`,
  ];
}
