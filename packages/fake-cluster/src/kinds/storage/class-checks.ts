// What a StorageClass and a VolumeAttributesClass have in common.
import { qualifiedNameProblems } from "@hookrig/kube-client/internal";
import { tooLong } from "../../fields/errors";
import type { Field } from "../../fields/field";

export const MAX_MAP_SIZE = 256 * 1024;
const MAX_PARAMETERS = 512;

export function checkProvisioner(name: Field): void {
  const lower = name.text.toLowerCase();
  if (name.required()) for (const problem of qualifiedNameProblems(lower)) name.invalid(problem, lower);
}

export function checkMapSize(map: Field): void {
  const size = map.keys.reduce((sum, key) => sum + Buffer.byteLength(key + map.key(key).text), 0);
  if (size > MAX_MAP_SIZE) map.report(tooLong(map.path, MAX_MAP_SIZE));
}

export function checkParameters(parameters: Field): void {
  if (parameters.keys.length > MAX_PARAMETERS) {
    parameters.report(tooLong(parameters.path, MAX_PARAMETERS));
    return;
  }
  if (parameters.keys.includes("")) parameters.invalid("field can not be empty.", "");
  checkMapSize(parameters);
}

export function forbidUpdates(object: Field, old: Field, ...keys: string[]): void {
  for (const key of keys) {
    const [now, before] = [object.at(key), old.at(key)];
    if (!now.sameAs(before)) now.forbidden(`updates to ${key} are forbidden.`);
  }
}
