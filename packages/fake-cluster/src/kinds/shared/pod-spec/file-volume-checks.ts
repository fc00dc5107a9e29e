import type { Field } from "../../../fields/field";
import { requireThat } from "../field-checks/basic";
import { checkFieldReference, checkResourceReference } from "./downward-checks";
import { filePathProblems } from "./paths";
import type { PodScope } from "./scope";

// The volumes whose files the kubelet writes from objects of the cluster.

/** A volume of a Secret's or a ConfigMap's keys. */
export function checkKeyVolume(source: Field, nameKey: string): void {
  source.at(nameKey).required();
  checkMode(source.at("defaultMode"));
  for (const item of source.each("items")) checkKeyFile(item);
}

export function checkDownwardVolume(source: Field): void {
  checkMode(source.at("defaultMode"));
  for (const item of source.each("items")) checkDownwardFile(item.as(source.path));
}

export function checkProjectedVolume(projected: Field, scope: PodScope): void {
  checkMode(projected.at("defaultMode"));
  const paths = new Set<string>();
  const takePath = ({ text }: Field, shown: string) => {
    if (text !== "" && paths.has(text)) projected.invalid("conflicting duplicate paths", shown);
    paths.add(text);
  };
  for (const source of projected.each("sources")) {
    for (const keys of [source.at("secret"), source.at("configMap")]) {
      if (keys.exists) keys.at("name").required();
      for (const item of keys.each("items")) {
        checkKeyFile(item);
        takePath(item.at("path"), keys.at("name").text);
      }
    }
    for (const item of source.each("downwardAPI.items")) {
      checkDownwardFile(item.as(`${source.path}.downwardAPI`));
      takePath(item.at("path"), item.at("path").text);
    }
    if (source.at("serviceAccountToken").exists) checkToken(source.at("serviceAccountToken"), projected, scope);
    if (source.members().length > 1) source.forbidden("may not specify more than 1 volume type per source");
  }
}

function checkKeyFile(item: Field): void {
  item.at("key").required();
  requireThat(item.at("path"), filePathProblems);
  checkMode(item.at("mode"));
}

function checkDownwardFile(item: Field): void {
  requireThat(item.at("path"), filePathProblems);
  const [field, resource] = [item.at("fieldRef"), item.at("resourceFieldRef")];
  if (field.exists) checkFieldReference(field, "file");
  else if (resource.exists) checkResourceReference(resource, "file");
  else item.missing("one of fieldRef and resourceFieldRef is required");
  if (field.exists && resource.exists)
    item.invalid("fieldRef and resourceFieldRef can not be specified simultaneously", "resource");
  checkMode(item.at("mode"));
}

function checkToken(token: Field, projected: Field, scope: PodScope): void {
  const life = token.at("expirationSeconds");
  const { number: seconds = 3600 } = life;
  if (seconds < 600) life.invalid("may not specify a duration less than 10 minutes");
  if (seconds > 2 ** 32) life.invalid("may not specify a duration larger than 2^32 seconds");
  const path = token.at("path").as(`${projected.path}.path`);
  if (path.required()) scope.apply("local token path", () => path.follows(filePathProblems));
}

function checkMode(mode: Field): void {
  const { number = 0 } = mode;
  if (number < 0 || number > 0o777) mode.invalid("must be a number between 0 and 0777 (octal), both inclusive");
}
