import { deepEqual, quote } from "@hookrig/manifests/internal";
import type { Field } from "../../../fields/field";
import { ipWarnings } from "../field-checks/addresses";
import { isFractional } from "../field-checks/amounts";
import { nodeLabelDeprecation, nodeTermWarnings } from "../field-checks/node-labels";
import { PREFERRED, podTermsOf, REQUIRED } from "./affinity-checks";
import { allContainersOf, nameOf } from "./containers";
import { portWarnings } from "./port-warnings";
import { APP_ARMOR_PREFIX, appArmorFieldFor, SECCOMP_OF_POD, SECCOMP_PREFIX } from "./profile-checks";
import { volumeWarnings } from "./volume-warnings";

const RETIRED_ANNOTATIONS = {
  "scheduler.alpha.kubernetes.io/critical-pod": 'non-functional in v1.16+; use the "priorityClassName" field instead',
  "security.alpha.kubernetes.io/sysctls": 'non-functional in v1.11+; use the "sysctls" field instead',
  "security.alpha.kubernetes.io/unsafe-sysctls": 'non-functional in v1.11+; use the "sysctls" field instead',
};

const about = (field: Field, remark: string | false | undefined) => (remark ? [`${field.path}: ${remark}`] : []);

export const appArmorWarning = (annotation: Field) =>
  `${annotation.path}: deprecated since v1.30; use the "appArmorProfile" field instead`;

/** Takes a Pod too, as the template at the root. The order is the server's. */
export function podTemplateWarnings(template: Field): string[] {
  const [spec, annotations] = [template.at("spec"), template.at("metadata.annotations")];
  const [aliases, pullSecrets] = [spec.each("hostAliases"), spec.each("imagePullSecrets")];
  const grace = spec.at("terminationGracePeriodSeconds");
  return [
    ...placementWarnings(spec),
    ...Object.entries(RETIRED_ANNOTATIONS).flatMap(([key, advice]) =>
      about(annotations.key(key), annotations.key(key).isSet && advice),
    ),
    ...volumeWarnings(spec),
    ...repeatWarnings(aliases, "ip"),
    ...repeatWarnings(pullSecrets, "name"),
    ...pullSecrets.flatMap((secret) => about(secret.at("name"), nameOf(secret) === "" && 'invalid empty name ""')),
    ...fractionWarnings([spec.at("overhead")]),
    ...seccompWarnings(annotations.key(SECCOMP_OF_POD), spec),
    ...allContainersOf(spec).flatMap((container) => containerWarnings(container, template)),
    ...portWarnings(spec),
    ...about(grace, (grace.number ?? 0) < 0 && "must be >= 0; negative values are invalid and will be treated as 1"),
    ...podTermsOf(spec).flatMap(selectorWarnings),
    ...[...spec.each("dnsConfig.nameservers"), ...aliases.map((alias) => alias.at("ip"))].flatMap(ipWarnings),
  ];
}

function placementWarnings(spec: Field): string[] {
  const [labels, toNodes] = [spec.at("nodeSelector"), spec.at("affinity.nodeAffinity")];
  return [
    ...labels.keys.flatMap((key) => about(labels.key(key), nodeLabelDeprecation(key))),
    ...toNodes.each(`${REQUIRED}.nodeSelectorTerms`).flatMap((term) => nodeTermWarnings(term, false)),
    ...toNodes.each(PREFERRED).flatMap((wish) => nodeTermWarnings(wish.at("preference"), true)),
    ...spec.each("topologySpreadConstraints").flatMap(spreadWarnings),
  ];
}

function spreadWarnings(constraint: Field): string[] {
  const key = constraint.at("topologyKey");
  const deprecation = nodeLabelDeprecation(key.text);
  return [...about(key, deprecation && `${key.text} is ${deprecation}`), ...selectorWarnings(constraint)];
}

function selectorWarnings(term: Field): string[] {
  const selector = term.at("labelSelector");
  return about(selector, !selector.exists && "a null labelSelector results in matching no pod");
}

/** The items whose `key` an earlier one has too. */
function repeats(items: Field[], key: string): Field[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size === seen.add(item.at(key).text).size);
}

function repeatWarnings(items: Field[], key: string): string[] {
  return repeats(items, key).flatMap((item) => about(item.at(key), `duplicate ${key} ${quote(item.at(key).text)}`));
}

function fractionWarnings(lists: Field[]): string[] {
  return ["memory", "ephemeral-storage"]
    .flatMap((name) => lists.map((list) => list.key(name)))
    .filter(isFractional)
    .map(({ path, text }) => `${path}: fractional byte value "${text}" is invalid, must be an integer`);
}

function seccompWarnings(annotation: Field, holder: Field): string[] {
  const isAlone = annotation.isSet && !holder.at("securityContext.seccompProfile").exists;
  return about(annotation, isAlone && 'non-functional in v1.27+; use the "seccompProfile" field instead');
}

function containerWarnings(container: Field, template: Field): string[] {
  const annotations = template.at("metadata.annotations");
  const appArmor = annotations.key(APP_ARMOR_PREFIX + nameOf(container));
  const ofPod = template.at("spec.securityContext.appArmorProfile");
  // A Pod is told when its annotation is copied into the field.
  const leansOnAnnotation =
    template.path !== "" &&
    appArmor.isSet &&
    !container.at("securityContext.appArmorProfile").exists &&
    !(ofPod.exists && deepEqual(ofPod.value, appArmorFieldFor(appArmor.text)));
  return [
    ...seccompWarnings(annotations.key(SECCOMP_PREFIX + nameOf(container)), container),
    ...(leansOnAnnotation ? [appArmorWarning(appArmor)] : []),
    ...fractionWarnings([container.at("resources.limits"), container.at("resources.requests")]),
    ...repeats(container.each("env"), "name").flatMap(hidingWarnings),
  ];
}

/** A variable may well be set again to extend its own value, as in `$(PATH):/opt/bin`. */
function hidingWarnings(variable: Field): string[] {
  const [name, value] = [nameOf(variable), variable.at("value").text];
  const isExtended = value.includes(`$(${name})`) && value !== `$(${name})`;
  return about(
    variable,
    !isExtended && `hides previous definition of ${quote(name)}, which may be dropped when using apply`,
  );
}
