import { notFound } from "../../../fields/errors";
import type { Field } from "../../../fields/field";
import { oneOfIfSet } from "../field-checks/pointers";
import { nameOf } from "./containers";
import { backstepProblems, relativePathProblems } from "./paths";
import type { PodScope } from "./scope";

export function checkMountsAndDevices(container: Field, scope: PodScope): void {
  checkMounts(container, scope);
  if (!container.at("volumeDevices").isEmpty) checkDevices(container, scope);
}

/** Of a volume that is used twice, the server keeps only the last path in mind. */
function usesOf(items: Field[], pathKey: string): { names: Set<string>; paths: Set<string> } {
  const pathByName = new Map(items.map((item) => [nameOf(item), item.at(pathKey).text]));
  return { names: new Set(pathByName.keys()), paths: new Set(pathByName.values()) };
}

function checkMounts(container: Field, { volumes }: PodScope): void {
  const devices = usesOf(container.each("volumeDevices"), "devicePath");
  const paths = new Set<string>();
  for (const mount of container.each("volumeMounts")) {
    const [name, path] = [mount.at("name"), mount.at("mountPath")];
    name.required();
    if (!volumes.has(name.text)) name.report(notFound(name.path, name.text));
    path.required();
    if (paths.has(path.text)) path.invalid("must be unique");
    paths.add(path.text);
    if (devices.names.has(name.text)) name.invalid("must not already exist in volumeDevices");
    if (devices.paths.has(path.text)) path.invalid("must not already exist as a path in volumeDevices");
    checkMountOptions(mount, container);
  }
}

function checkMountOptions(mount: Field, container: Field): void {
  // The server leaves the mount's index out of these paths.
  const options = mount.as(`${container.path}.volumeMounts`);
  options.at("subPath").follows(relativePathProblems);
  if (mount.at("subPath").exists && mount.at("subPathExpr").exists)
    mount.at("subPathExpr").invalid("subPathExpr and subPath are mutually exclusive");
  options.at("subPathExpr").follows(relativePathProblems);

  const propagation = options.at("mountPropagation");
  oneOfIfSet(propagation, "Bidirectional", "HostToContainer", "None");
  if (propagation.text === "Bidirectional" && !container.at("securityContext.privileged").isTrue)
    propagation.forbidden("Bidirectional mount propagation is available only to privileged containers");

  const recursion = options.at("recursiveReadOnly");
  oneOfIfSet(recursion, "Disabled", "Enabled", "IfPossible");
  if (recursion.text !== "Enabled" && recursion.text !== "IfPossible") return;
  if (!mount.at("readOnly").isTrue) recursion.forbidden("may only be specified when readOnly is true");
  if (propagation.isSet && propagation.text !== "None")
    recursion.forbidden("may only be specified when mountPropagation is None or not specified");
}

function checkDevices(container: Field, { volumes }: PodScope): void {
  const mounts = usesOf(container.each("volumeMounts"), "mountPath");
  const [names, paths] = [new Set<string>(), new Set<string>()];
  for (const device of container.each("volumeDevices")) {
    const [name, path] = [device.at("name"), device.at("devicePath")];
    if (name.required() && names.has(name.text)) name.invalid("must be unique");
    names.add(name.text);
    const volume = volumes.get(name.text);
    if (!volume) name.report(notFound(name.path, name.text));
    else if (!volume.isClaim)
      name.invalid("can only use volume source type of PersistentVolumeClaim or Ephemeral for block mode");
    path.required();
    if (paths.has(path.text)) path.invalid("must be unique");
    if (backstepProblems(path.text).length > 0) path.invalid("can not contain backsteps ('..')");
    else paths.add(path.text);
    if (mounts.names.has(name.text)) name.invalid("must not already exist in volumeMounts");
    if (mounts.paths.has(path.text)) path.invalid("must not already exist as a path in volumeMounts");
  }
}
