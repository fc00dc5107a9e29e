import { letterLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import type { Field } from "../../fields/field";
import { textsOf } from "./field-checks/basic";
import { isCertificate, pemBlocks } from "./pem";
import { parseUrl } from "./urls";

const FORM = "; desired format: https://host[/path]";

export function checkClientConfig(config: Field): void {
  const [url, service] = [config.at("url"), config.at("service")];
  const hasUrl = typeof url.value === "string";
  if (hasUrl === service.exists) config.missing("exactly one of url or service is required");
  else if (hasUrl) checkWebhookUrl(url);
  else checkWebhookService(service);
}

function checkWebhookUrl(url: Field): void {
  const parts = parseUrl(url.text);
  if (typeof parts === "string") {
    url.missing(`url must be a valid URL: ${parts}${FORM}`);
    return;
  }
  if (parts.scheme !== "https") url.invalid(`'https' is the only allowed URL scheme${FORM}`, parts.scheme);
  if (parts.host === "") url.invalid(`host must be specified${FORM}`, "");
  if (parts.user !== undefined) url.invalid("user information is not permitted in the URL", parts.user);
  if (parts.fragment !== "") url.invalid("fragments are not permitted in the URL", parts.fragment);
  if (parts.query !== "") url.invalid("query parameters are not permitted in the URL", parts.query);
}

function checkWebhookService(service: Field): void {
  // The server reports each of these as the other.
  if (!service.at("namespace").exists) service.at("name").missing();
  if (!service.at("name").exists) service.at("namespace").missing();
  const { number: port = 443 } = service.at("port");
  if (port < 1 || port > 65535) service.at("port").invalid("port is not valid: must be between 1 and 65535, inclusive");
  service.at("path").follows(pathProblems);
}

function pathProblems(path: string): string[] {
  if (path === "/") return [];
  const segments = path.slice(1).replace(/\/$/, "").split("/");
  return [
    ...(path.startsWith("/") ? [] : ["must start with a '/'"]),
    ...segments.flatMap((segment, index) =>
      segment === ""
        ? [`segment[${index}] may not be empty`]
        : subdomainProblems(segment).map((problem) => `segment[${index}]: ${problem}`),
    ),
  ];
}

/** A bundle, in base64, is empty or holds at least one certificate that can be read. */
export function checkCaBundle(bundle: Field): void {
  if (!bundle.exists) return;
  const blocks = pemBlocks(bundle.text);
  const certificates = blocks.filter(({ label, hasHeaders }) => label === "CERTIFICATE" && !hasHeaders);
  if (certificates.some(({ bytes }) => isCertificate(bytes))) return;
  const cause =
    blocks.length === 0
      ? "unable to parse bytes as PEM block"
      : certificates.length === 0
        ? "no valid certificate authority data seen"
        : "failed to parse certificate: x509: malformed certificate";
  bundle.invalid(`unable to load root certificates: ${cause}`);
}

export function checkReviewVersions(versions: Field): void {
  const names = textsOf(versions);
  for (const [index, version] of versions.each().entries()) {
    if (names.indexOf(version.text) < index) version.invalid("duplicate version");
    else version.mustFollow(letterLabelProblems);
  }
  if (!names.includes("v1") && !names.includes("v1beta1")) versions.invalid("must include at least one of v1, v1beta1");
}
