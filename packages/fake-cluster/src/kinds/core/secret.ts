import { tooLong } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { checkEmbeddedJson } from "../shared/field-checks/embedded-json";
import type { Strategy } from "../strategy";
import { checkData, checkFrozen, MAX_DATA_SIZE } from "./data-checks";
import { keyPairProblem } from "./key-pair";
import { foldStringData } from "./string-data";

const TLS = "kubernetes.io/tls";

const decoded = ({ text }: Field) => Buffer.from(text, "base64").toString();

/** An empty value counts. */
function requireKeys(data: Field, ...keys: string[]): void {
  for (const key of keys) if (data.key(key).value === undefined) data.key(key).missing();
}

function checkRegistryLogins(data: Field, key: string): void {
  requireKeys(data, key);
  const entry = data.key(key);
  const problem =
    entry.value === undefined ? undefined : checkEmbeddedJson(entry, decoded(entry), "map[string]interface {}");
  if (problem) entry.invalid(problem, "<secret contents redacted>");
}

const CHECKS_BY_TYPE = new Map<string, (data: Field, secret: Field) => void>([
  [TLS, (data) => requireKeys(data, "tls.crt", "tls.key")],
  ["kubernetes.io/ssh-auth", (data) => data.key("ssh-privatekey").required()],
  ["kubernetes.io/dockercfg", (data) => checkRegistryLogins(data, ".dockercfg")],
  ["kubernetes.io/dockerconfigjson", (data) => checkRegistryLogins(data, ".dockerconfigjson")],
  [
    "kubernetes.io/basic-auth",
    (data) => {
      if (!data.keys.includes("username") && !data.keys.includes("password")) requireKeys(data, "username", "password");
    },
  ],
  [
    "kubernetes.io/service-account-token",
    (_, secret) => secret.at("metadata.annotations").key("kubernetes.io/service-account.name").required(),
  ],
]);

export const secret: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    foldStringData(draft);
    draft.fill({ type: "Opaque" });
  },
  validate(object, _, old) {
    if (old) {
      object.immutable(old, "type");
      checkFrozen(object, old, "data");
    }
    if (checkData(object.at("data"), "base64") > MAX_DATA_SIZE) object.report(tooLong("data", MAX_DATA_SIZE));
    CHECKS_BY_TYPE.get(object.at("type").text)?.(object.at("data"), object);
  },
  warnings(object) {
    if (object.at("type").text !== TLS) return [];
    const data = object.at("data");
    const problem = keyPairProblem(data.key("tls.crt").text, data.key("tls.key").text);
    return problem ? [problem] : [];
  },
  fields: { type: (object) => object.at("type").text || "Opaque" },
};
