import type { Field } from "../../fields/field";
import type { Strategy } from "../strategy";

function keepSecretNames(draft: Field): void {
  for (const secret of draft.each("secrets"))
    for (const key of secret.keys) if (key !== "name") secret.set(key, undefined);
}

export const serviceAccount: Strategy = { onCreate: keepSecretNames, onUpdate: keepSecretNames };
