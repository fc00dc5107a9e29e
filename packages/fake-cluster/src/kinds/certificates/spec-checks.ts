import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { quote } from "@hookrig/manifests/internal";
import { tooLong } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { requestProblem } from "./request";

const USAGES =
  "any,cert sign,client auth,code signing,content commitment,crl sign,data encipherment,decipher only,digital signature,email protection,encipher only,ipsec end system,ipsec tunnel,ipsec user,key agreement,key encipherment,microsoft sgc,netscape sgc,ocsp signing,s/mime,server auth,signing,timestamping";

export function checkRequestSpec(spec: Field): void {
  const [request, usages, expiration] = [spec.at("request"), spec.at("usages"), spec.at("expirationSeconds")];
  const problem = requestProblem(request.text);
  if (problem) request.invalid(problem, request.value ?? null);
  usages.required();
  for (const usage of usages.each()) usage.mustBeOneOf(...USAGES.split(","));
  const seen = new Set();
  for (const usage of usages.each()) usage.unique(seen);
  checkSigner(spec.at("signerName"));
  if ((expiration.number ?? 600) < 600)
    expiration.invalid("may not specify a duration less than 600 seconds (10 minutes)");
}

function checkSigner(signer: Field): void {
  if (!signer.required()) return;
  if (signer.text === "kubernetes.io/legacy-unknown") {
    signer.invalid("the legacy signerName is not allowed via this API version");
    return;
  }
  const [domain = "", path, ...more] = signer.text.split("/");
  if (path === undefined || more.length > 0) {
    signer.invalid("must be a fully qualified domain and path of the form 'example.com/signer-name'");
    return;
  }
  const checkLabels = (part: string, rule: (text: string) => string[]) => {
    const wrong = part.split(".").find((label) => rule(label).length > 0);
    if (wrong === undefined) return;
    for (const problem of rule(wrong)) signer.invalid(`validating label ${quote(wrong)}: ${problem}`, part);
  };
  if (domain.length > 253) signer.report(tooLong(signer.path, 253));
  checkLabels(domain, dnsLabelProblems);
  if (!domain.includes(".")) signer.invalid("should be a domain with at least two segments separated by dots", domain);
  checkLabels(path, subdomainProblems);
  signer.atMostBytes(571);
}
