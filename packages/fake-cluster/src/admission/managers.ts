import type { KubeObject } from "@hookrig/manifests";
import { quote } from "@hookrig/manifests/internal";
import type { AdmissionRequest } from "../api/admission";
import { Field } from "../fields/field";
import { withMetadata } from "../json";

/** If admission has spoilt the managedFields, they are put back, with a warning. */
export function withSoundManagers(mutated: KubeObject, { object, request }: AdmissionRequest): KubeObject {
  const problem = Field.of(mutated).each("metadata.managedFields").map(entryProblem).find(Boolean);
  if (!problem) return mutated;
  request.warnings.push(
    `.metadata.managedFields was in an invalid state after admission; this could be caused by an outdated mutating admission controller; please fix your requests: ${problem}`,
  );
  return withMetadata(mutated, { managedFields: object?.metadata.managedFields });
}

function entryProblem(entry: Field, index: number): string | undefined {
  if (!["Apply", "Update"].includes(entry.at("operation").text)) return "operation must be `Apply` or `Update`";
  if (!entry.at("apiVersion").exists) return "apiVersion must not be empty";
  const type = entry.at("fieldsType").text;
  if (type === "FieldsV1") return undefined;
  return `${type ? `invalid fieldsType ${quote(type)}` : "missing fieldsType"} in managed fields entry ${index}`;
}
