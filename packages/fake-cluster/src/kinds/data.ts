import { tooLong } from "../field-errors";
import type { Field } from "./field";
import type { Strategy } from "./strategy";

const MAX_SIZE = 1024 * 1024;

const REQUIRED_KEYS = new Map([
  ["kubernetes.io/tls", ["tls.crt", "tls.key"]],
  ["kubernetes.io/ssh-auth", ["ssh-privatekey"]],
  ["kubernetes.io/dockercfg", [".dockercfg"]],
  ["kubernetes.io/dockerconfigjson", [".dockerconfigjson"]],
]);

export function foldStringData(draft: Field): void {
  const stringData = draft.at("stringData");
  for (const key of stringData.keys)
    draft.ensure("data").set(key, Buffer.from(stringData.key(key).text).toString("base64"));
  draft.set("stringData", undefined);
}

export function dataKeyProblems(key: string): string[] {
  const problems = key.length > 253 ? ["must be no more than 253 characters"] : [];
  if (!/^[-.\w]+$/.test(key)) {
    problems.push(
      "a valid config key must consist of alphanumeric characters, '-', '_' or '.' (e.g. 'key.name',  or 'KEY_NAME',  or 'key-name', regex used for validation is '[-._a-zA-Z0-9]+')",
    );
  }
  if (key === "." || key === "..") problems.push(`must not be '${key}'`);
  else if (key.startsWith("..")) problems.push("must not start with '..'");
  return problems;
}

/** Checks the keys of a map of data, and gives the size of its values. */
function checkData(data: Field, encoding: "utf8" | "base64"): number {
  let size = 0;
  for (const key of data.keys) {
    for (const problem of dataKeyProblems(key)) data.key(key).invalid(problem, key);
    size += Buffer.byteLength(data.key(key).text, encoding);
  }
  return size;
}

function checkFrozen(object: Field, old: Field, ...maps: string[]): void {
  if (!old.at("immutable").isTrue) return;
  for (const path of ["immutable", ...maps]) {
    const [now, before] = [object.at(path), old.at(path)];
    if (!now.sameAs(before) || now.keys.length !== before.keys.length)
      now.forbidden("field is immutable when `immutable` is set");
  }
}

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

const secret: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    foldStringData(draft);
    draft.fill({ type: "Opaque" });
  },
  validate(object) {
    if (checkData(object.at("data"), "base64") > MAX_SIZE) object.report(tooLong("data", MAX_SIZE));
    checkType(object);
  },
  validateUpdate(object, old) {
    object.immutable(old, "type");
    checkFrozen(object, old, "data");
  },
  fields: { type: (object) => object.at("type").text || "Opaque" },
};

const configMap: Strategy = {
  validate(object) {
    const [data, binaryData] = [object.at("data"), object.at("binaryData")];
    if (checkData(data, "utf8") + checkData(binaryData, "base64") > MAX_SIZE) object.report(tooLong("[]", MAX_SIZE));
    for (const key of binaryData.keys) {
      if (data.key(key).value !== undefined) data.key(key).invalid("duplicate of key present in binaryData", key);
    }
  },
  validateUpdate: (object, old) => checkFrozen(object, old, "data", "binaryData"),
};

export const dataKinds = { ConfigMap: configMap, Secret: secret };
