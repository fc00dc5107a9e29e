import { dnsLabelProblems, subdomainProblems } from "@hookrig/kube-client/internal";
import { duplicate, forbidden, notFound } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { followsIfSet } from "../field-checks/pointers";
import { invalidInside } from "../inner-form";
import { isMirror, WHOLE_POD } from "./annotation-checks";
import { nameOf } from "./containers";
import type { PodScope } from "./scope";

// Claims of devices: a Pod names them, and its containers use them.

export function checkPodClaims({ spec, podMetadata }: PodScope): void {
  const names = new Set<string>();
  for (const claim of spec.each("resourceClaims")) {
    if (podMetadata && isMirror(podMetadata.at("annotations"))) {
      claim.report(forbidden(WHOLE_POD, "static pods do not support resource claims"));
      continue;
    }
    const name = claim.at("name");
    if (name.required() && names.has(name.text)) name.report(duplicate(name.path, name.text));
    else name.follows(dnsLabelProblems);
    names.add(name.text);
    const sources = [claim.at("resourceClaimName"), claim.at("resourceClaimTemplateName")];
    if (sources.every(({ isSet }) => isSet))
      invalidInside(
        claim,
        "core.PodResourceClaim",
        "at most one of `resourceClaimName` or `resourceClaimTemplateName` may be specified",
      );
    if (!sources.some(({ isSet }) => isSet))
      invalidInside(
        claim,
        "core.PodResourceClaim",
        "must specify one of: `resourceClaimName`, `resourceClaimTemplateName`",
      );
    for (const source of sources) followsIfSet(source, subdomainProblems);
  }
}

/** A use is of a whole claim, or of one request in it. No two may overlap. */
export function checkClaimUses(uses: Field[], spec: Field): void {
  if (uses.length === 0) return;
  const known = [...new Set(spec.each("resourceClaims").map(nameOf))].filter((name) => name !== "").sort();
  const used = new Set<string>();
  for (const use of uses) {
    const [name, request] = [nameOf(use), use.at("request")];
    if (name === "") {
      use.missing();
      continue;
    }
    if (used.has(name)) use.report(duplicate(use.path, name));
    else {
      request.follows(dnsLabelProblems);
      const key = request.exists ? `${name}/${request.text}` : name;
      for (const other of used) {
        if (other === key || other.split("/")[0] === key) use.report(duplicate(use.path, key));
      }
      used.add(key);
    }
    if (known.includes(name)) continue;
    const error = notFound(use.path, name);
    const choices = known.length > 0 ? `: ${known.join(", ")}` : " which is empty";
    use.report({
      ...error,
      message: `${error.message}: must be one of the names in pod.spec.resourceClaims${choices}`,
    });
  }
}
