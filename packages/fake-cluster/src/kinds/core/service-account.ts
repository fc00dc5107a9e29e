import type { Field } from "../../fields/field";
import type { Strategy } from "../strategy";

const ENFORCE = "kubernetes.io/enforce-mountable-secrets";

const enforces = (account: Field) => account.at("metadata.annotations").key(ENFORCE).isSet;

function keepSecretNames(draft: Field): void {
  for (const secret of draft.each("secrets"))
    for (const key of secret.keys) if (key !== "name") secret.set(key, undefined);
}

export const serviceAccount: Strategy = {
  onCreate: keepSecretNames,
  onUpdate: keepSecretNames,
  warnings(object, old) {
    if (!enforces(object) || (old && enforces(old))) return [];
    return [
      `metadata.annotations[${ENFORCE}]: deprecated in v1.32+; prefer separate namespaces to isolate access to mounted secrets`,
    ];
  },
};
