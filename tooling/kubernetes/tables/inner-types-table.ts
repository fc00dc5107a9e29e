import type { InnerField } from "../../../packages/fake-cluster/src/kinds/shared/inner-form";
import { type GoField, type GoType, type GoTypes, jsonTag, noGoType, structOf, withoutPointer } from "./go-types";
import { byName, rowsConstant, shortName } from "./rows";

/** The structs that the fake's rules print. */
const PRINTED = [
  "apiextensions.CustomResourceDefinitionVersion",
  "apps.DaemonSetUpdateStrategy",
  "apps.DeploymentStrategy",
  "apps.StatefulSetUpdateStrategy",
  "batch.PodFailurePolicy",
  "batch.SuccessPolicy",
  "batch.UncountedTerminatedPods",
  "core.EventSource",
  "core.NodeAddress",
  "core.ObjectReference",
  "core.PersistentVolumeSource",
  "core.PodTemplateSpec",
  "core.ScopeSelector",
  "core.ServicePort",
  "core.Taint",
  "flowcontrol.FlowSchemaSpec",
  "flowcontrol.PriorityLevelConfigurationSpec",
  "networking.ParentReference",
  "policy.PodDisruptionBudgetSpec",
  "resource.AllocationResult",
  "resource.DeviceAttribute",
  "resource.ResourceClaimTemplateSpec",
  "storage.CSINodeDriver",
  "storage.VolumeAttachmentSpec",
];

const ZEROS: Record<string, InnerField[1]> = {
  string: "",
  bool: false,
  int32: 0,
  int64: 0,
  "intstr.IntOrString": 0,
  "resource.Quantity": "0",
};

/** The text of `inner-types.data.ts`. */
export function innerTypesTable(version: string, goTypes: GoTypes, printed = PRINTED): string {
  const ids = new Map(Object.keys(goTypes.structs).map((id) => [shortName(id), id]));
  const isStruct = (type: GoType) => type.kind === "struct" && !structOf(goTypes, type.id).ownJson;
  const wanted = new Set(printed);

  /** An inner field has no tag, but its twin in v1 has. */
  function keyOf(owner: string, field: GoField): string {
    const twin = goTypes.structs[ids.get(shortName(owner).replace(/\.(?!v1\.)/, ".v1.")) ?? owner];
    const served = twin?.fields.find(({ name }) => name === field.name);
    return served && (served.json || served.embedded)
      ? jsonTag(served).key
      : field.name.replace(/^./, (initial) => initial.toLowerCase());
  }

  function fieldsOf(id: string, prefix = ""): [string, InnerField][] {
    return structOf(goTypes, id).fields.flatMap((field): [string, InnerField][] => {
      const [{ key: name, options }, key] = [jsonTag(field), prefix + keyOf(id, field)];
      if (name === "") return fieldsOf(field.type.id ?? "", key === prefix ? prefix : `${key}.`);
      const { kind, element } = field.type;
      const held = withoutPointer(element ?? field.type);
      const type = isStruct(held) ? shortName(held.id ?? "") : undefined;
      if (type) wanted.add(type);
      const unset = isStruct(field.type) ? {} : (ZEROS[kind] ?? ZEROS[field.type.text] ?? null);
      const zero = options.includes("omitempty") ? "omitted" : unset;
      return [[name, type ? [key, zero, kind === "map" ? `{}${type}` : type] : [key, zero]]];
    });
  }

  const rows: [string, unknown][] = [];
  for (const name of wanted) {
    const id = ids.get(name);
    if (id === undefined) throw noGoType(name);
    rows.push([name, Object.fromEntries(fieldsOf(id))]);
  }
  return `/** The structs that kube-apiserver ${version} prints in messages, as rows of \`InnerField\`: from reflection on its Go types. */
${rowsConstant("INNER_ROWS", rows.sort(byName))}`;
}
