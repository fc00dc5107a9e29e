import type { JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { checkEmbeddedJson } from "../field-checks/embedded-json";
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

/** The Go names of a toleration's fields, which are read in any case, with their types. */
const TOLERATION_FIELDS = {
  Key: "string",
  Operator: "core.TolerationOperator",
  Value: "string",
  Effect: "core.TaintEffect",
  TolerationSeconds: "int64",
};

function checkListedTolerations(annotations: Field): void {
  const place = annotations.child(TOLERATIONS);
  const misfits: string[] = [];
  const unreadable = checkEmbeddedJson(place, place.text, "[]core.Toleration", (list) => {
    const tolerations = list.each().map((item) => readToleration(item, misfits));
    if (misfits.length === 0) checkTolerations(list.holding(tolerations));
  });
  const problem = unreadable ?? misfits[0];
  if (problem) annotations.invalid(problem, TOLERATIONS);
}

function readToleration(item: Field, misfits: string[]): JsonObject {
  const refuse = (found: string, target: string) => misfits.push(`json: cannot unmarshal ${found} into Go ${target}`);
  const typeOf = ({ value }: Field) => (Array.isArray(value) ? "array" : (typeof value).replace("boolean", "bool"));
  if (item.isSet && !isObject(item.value)) refuse(typeOf(item), "value of type core.Toleration");
  const toleration: JsonObject = {};
  for (const [name, type] of Object.entries(TOLERATION_FIELDS)) {
    const member = item.key(item.keys.findLast((key) => key.toLowerCase() === name.toLowerCase()) ?? name);
    const { value = null, number } = member;
    if (value === null) continue;
    const fits = type === "int64" ? Number.isInteger(number) : typeof value === "string";
    const found = type === "int64" && number !== undefined ? `number ${number}` : typeOf(member);
    if (!fits) refuse(found, `struct field Toleration.${name} of type ${type}`);
    toleration[name.replace(/^./, (first) => first.toLowerCase())] = value;
  }
  return toleration;
}
