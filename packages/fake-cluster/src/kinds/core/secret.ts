import { tooLong } from "../../fields/errors";
import type { Field } from "../../fields/field";
import type { Strategy } from "../strategy";
import { checkData, checkFrozen, MAX_DATA_SIZE } from "./data-checks";
import { foldStringData } from "./string-data";

const REQUIRED_KEYS = new Map([
  ["kubernetes.io/tls", ["tls.crt", "tls.key"]],
  ["kubernetes.io/ssh-auth", ["ssh-privatekey"]],
  ["kubernetes.io/dockercfg", [".dockercfg"]],
  ["kubernetes.io/dockerconfigjson", [".dockerconfigjson"]],
]);

function checkType(object: Field): void {
  const { text: type } = object.at("type");
  const data = object.at("data");
  for (const key of REQUIRED_KEYS.get(type) ?? []) {
    if (data.key(key).value === undefined) data.key(key).missing();
    else if (key.startsWith(".docker") && !isJsonObject(data.key(key).text)) {
      data.key(key).invalid("must be a JSON object", "<secret contents redacted>");
    }
  }
  if (type === "kubernetes.io/basic-auth" && !data.keys.includes("username") && !data.keys.includes("password")) {
    data.key("username").missing();
    data.key("password").missing();
  }
  if (type === "kubernetes.io/service-account-token") {
    object.at("metadata.annotations").key("kubernetes.io/service-account.name").required();
  }
}

function isJsonObject(base64: string): boolean {
  try {
    const value = JSON.parse(Buffer.from(base64, "base64").toString());
    return typeof value === "object" && !Array.isArray(value);
  } catch {
    return false;
  }
}

export const secret: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    foldStringData(draft);
    draft.fill({ type: "Opaque" });
  },
  validate(object) {
    if (checkData(object.at("data"), "base64") > MAX_DATA_SIZE) object.report(tooLong("data", MAX_DATA_SIZE));
    checkType(object);
  },
  validateUpdate(object, old) {
    object.immutable(old, "type");
    checkFrozen(object, old, "data");
  },
  fields: { type: (object) => object.at("type").text || "Opaque" },
};
