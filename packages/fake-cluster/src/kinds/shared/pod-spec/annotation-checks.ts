import type { Json } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { Field } from "../../../fields/field";
import { APP_ARMOR_PREFIX, checkProfileAnnotations } from "./profile-checks";
import { checkTolerations } from "./scheduling-checks";

const MIRROR = "kubernetes.io/config.mirror";
const TOLERATIONS = "scheduler.alpha.kubernetes.io/tolerations";
const DELETION_COST = "controller.kubernetes.io/pod-deletion-cost";

/** The server's path for a fault of no one field. */
export const WHOLE_POD = "[]";

/** Whether the Pod only shows one that a kubelet runs from a file. */
export const isMirror = (annotations: Field) => annotations.key(MIRROR).isSet;

/** The annotations that mean something on a Pod, or on its template. */
export function checkPodAnnotations(annotations: Field, spec: Field, old?: Field): void {
  if (annotations.isEmpty) return;
  if (isMirror(annotations) && !spec.at("nodeName").exists)
    annotations.key(MIRROR).invalid("must set spec.nodeName if mirror pod annotation is set");
  if (annotations.key(TOLERATIONS).exists) checkListedTolerations(annotations);
  if (hasBadCost(annotations) && !(old && hasBadCost(old)))
    annotations.key(DELETION_COST).invalid("must be a 32bit integer");
  checkProfileAnnotations(annotations, spec);
}

/** Some can be neither given to a stored Pod nor taken from it. */
export function checkAnnotationChanges(annotations: Field, old: Field): void {
  const nounFor = (key: string) =>
    key === MIRROR ? "mirror pod annotation" : key.startsWith(APP_ARMOR_PREFIX) && "AppArmor annotations";
  for (const key of old.keys.filter(nounFor)) {
    if (annotations.key(key).value !== old.key(key).value)
      annotations.key(key).forbidden(`may not remove or update ${nounFor(key)}`);
  }
  for (const key of annotations.keys.filter(nounFor)) {
    if (!old.key(key).isSet) annotations.key(key).forbidden(`may not add ${nounFor(key)}`);
  }
}

function hasBadCost(annotations: Field): boolean {
  const cost = annotations.key(DELETION_COST);
  const number = /^(0|[1-9]\d*|-\d+)$/.test(cost.text) ? Number(cost.text) : Number.NaN;
  return cost.isSet && !(number >= -(2 ** 31) && number < 2 ** 31);
}

const TOLERATION_KEYS = ["key", "operator", "value", "effect", "tolerationSeconds"];

function checkListedTolerations(annotations: Field): void {
  const tolerations = readTolerations(annotations.key(TOLERATIONS).text);
  if (!tolerations) {
    annotations.invalid("must be a list of tolerations in JSON", TOLERATIONS);
    return;
  }
  const list = Field.of(tolerations).as(annotations.child(TOLERATIONS).path);
  checkTolerations(list);
  for (const error of list.errors) annotations.report(error);
}

/** As Go reads them, which ignores the case of keys. Undefined where it fails. */
function readTolerations(text: string): Json[] | undefined {
  let list: Json;
  try {
    list = JSON.parse(text) ?? [];
  } catch {
    return undefined;
  }
  if (!Array.isArray(list) || !list.every((item) => item === null || isObject(item))) return undefined;
  const items = list.map((item) =>
    Object.entries(item ?? {}).flatMap(([written, value]) => {
      const key = TOLERATION_KEYS.find((known) => known.toLowerCase() === written.toLowerCase());
      return key && value !== null ? [[key, value] as const] : [];
    }),
  );
  const fits = items
    .flat()
    .every(([key, value]) => (key === "tolerationSeconds" ? Number.isInteger(value) : typeof value === "string"));
  return fits ? items.map((entries) => Object.fromEntries(entries)) : undefined;
}
