import { quote } from "@hookrig/manifests/internal";
import { Field } from "../../../fields/field";
import { invalidInside } from "../inner-form";
import { allContainersOf, isWindows, nameOf } from "./containers";
import { relativePathProblems } from "./paths";

// The profiles of seccomp and AppArmor, as fields and as the annotations that came before them.

export const SECCOMP_OF_POD = "seccomp.security.alpha.kubernetes.io/pod";
export const SECCOMP_PREFIX = "container.seccomp.security.alpha.kubernetes.io/";
export const APP_ARMOR_PREFIX = "container.apparmor.security.beta.kubernetes.io/";

const TYPES = ["Localhost", "RuntimeDefault", "Unconfined"];
const LOCAL = "localhost/";

type Profile = { type: string; localhostProfile?: string };

/** Undefined for a text that names none. */
function profileIn(annotation: string, system: "seccomp" | "apparmor"): Profile | undefined {
  if (annotation === "unconfined") return { type: "Unconfined" };
  if (annotation === "runtime/default" || (system === "seccomp" && annotation === "docker/default"))
    return { type: "RuntimeDefault" };
  return annotation.startsWith(LOCAL)
    ? { type: "Localhost", localhostProfile: annotation.slice(LOCAL.length) }
    : undefined;
}

/** The field that stands for an annotation, if a valid one does. */
export function appArmorFieldFor(annotation: string): Profile | undefined {
  const profile = profileIn(annotation, "apparmor");
  if (!profile) return undefined;
  const trial = Field.of(profile);
  checkAppArmor(trial);
  return trial.errors.length === 0 ? profile : undefined;
}

export function checkSeccompProfile(profile: Field): void {
  if (!profile.exists) return;
  const [type, file] = [profile.at("type"), profile.at("localhostProfile")];
  if (type.required("type is required when seccompProfile is set")) type.oneOf(...TYPES);
  if (type.text !== "Localhost") {
    if (file.isSet)
      invalidInside(profile.as(file.path), "core.SeccompProfile", "can only be set when seccomp type is Localhost");
  } else if (file.isSet) file.follows(relativePathProblems);
  else file.missing("must be set when seccomp type is Localhost");
}

export function checkAppArmor(profile: Field): void {
  if (!profile.exists) return;
  const [type, name] = [profile.at("type"), profile.at("localhostProfile")];
  if (type.required("type is required when appArmorProfile is set")) type.oneOf(...TYPES);
  if (type.text === "Localhost") {
    name.required("must be set when AppArmor type is Localhost");
    if (name.text !== name.text.trim()) name.invalid("must not be padded with whitespace");
    name.atMostBytes(4095);
  } else if (TYPES.includes(type.text) && name.isSet) name.invalid("can only be set when AppArmor type is Localhost");
}

export function checkProfileAnnotations(annotations: Field, spec: Field): void {
  const { keys } = annotations;
  const ofContainers = keys.filter((key) => key.startsWith(SECCOMP_PREFIX));
  for (const key of keys.includes(SECCOMP_OF_POD) ? [SECCOMP_OF_POD, ...ofContainers] : ofContainers) {
    const annotation = annotations.child(key);
    const profile = profileIn(annotation.text, "seccomp");
    if (!profile) annotation.invalid("must be a valid seccomp profile");
    const file = profile?.localhostProfile ?? "";
    for (const problem of relativePathProblems(file)) annotation.invalid(problem, file);
  }
  for (const key of keys.filter((one) => one.startsWith(APP_ARMOR_PREFIX))) {
    const [annotation, container] = [annotations.key(key), key.slice(APP_ARMOR_PREFIX.length)];
    if (!allContainersOf(spec).map(nameOf).includes(container)) annotation.invalid("container not found", container);
    if (annotation.exists && !profileIn(annotation.text, "apparmor"))
      annotation.invalid(`invalid AppArmor profile name: ${quote(annotation.text)}`);
  }
}

/** For a new Pod, and for a template. */
export function checkProfilesAgree(annotations: Field, spec: Field): void {
  if (annotations.isEmpty) return;
  const containers = allContainersOf(spec);
  checkAgreement(annotations.key(SECCOMP_OF_POD), spec.at("securityContext.seccompProfile"), "seccomp");
  for (const container of containers) {
    const own = container.at("securityContext.seccompProfile");
    checkAgreement(annotations.key(SECCOMP_PREFIX + nameOf(container)), own, "seccomp");
  }
  if (isWindows(spec)) return;
  for (const container of containers) {
    const own = container.at("securityContext.appArmorProfile");
    const effective = own.exists ? own : spec.at("securityContext.appArmorProfile").as(own.path);
    checkAgreement(annotations.key(APP_ARMOR_PREFIX + nameOf(container)), effective, "apparmor");
  }
}

function checkAgreement(annotation: Field, profile: Field, system: "seccomp" | "apparmor"): void {
  const [type, local] = [profile.at("type"), profile.at("localhostProfile")];
  if (!annotation.isSet || !TYPES.includes(type.text)) return;
  const named = profileIn(annotation.text, system);
  if (named?.type !== type.text) type.forbidden(`${system} type in annotation and field must match`);
  else if (named.type === "Localhost" && named.localhostProfile !== local.value)
    local.forbidden(`${system} profile in annotation and field must match`);
}
