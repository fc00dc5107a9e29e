import { InputError, toJson } from "@hookrig/manifests/internal";
import { type PatchCollector, type PatchOptions, PatchType, type RecordedPatch } from "../contracts/patches";
import { objectArgument, optionsArgument, textArgument } from "./operation-arguments";
import { copyOperation, type OperationFields, RecordedOperation } from "./recorded-operation";

type Target = [apiVersion: string, kind: string, namespace: string, name: string];
type PatchTarget = [...Target, options?: PatchOptions];

const NAMESPACE = `Write "" for a cluster-scoped kind's namespace; an application's hook gives none.`;
const ORDER = ` The arguments are apiVersion, kind, namespace, name. ${NAMESPACE}`;
const ORDER_OF_PATCH = ` The arguments are the patch, apiVersion, kind, namespace, name, options. ${NAMESPACE}`;

/** Records the changes that a hook asks for. It applies none of them. */
export class RecordingPatchCollector implements PatchCollector {
  readonly #operations: RecordedPatch[] = [];

  create(object: object | string): void {
    this.record({ type: "Create", object: objectArgument(object, "create") });
  }

  createIfNotExists(object: object | string): void {
    this.record({ type: "CreateIfNotExists", object: objectArgument(object, "createIfNotExists") });
  }

  createOrUpdate(object: object | string): void {
    this.record({ type: "CreateOrUpdate", object: objectArgument(object, "createOrUpdate") });
  }

  delete(...target: Target): void {
    this.record(aimedAt(target, "Delete", "delete"));
  }

  deleteInBackground(...target: Target): void {
    this.record(aimedAt(target, "DeleteInBackground", "deleteInBackground"));
  }

  deleteNonCascading(...target: Target): void {
    this.record(aimedAt(target, "DeleteNonCascading", "deleteNonCascading"));
  }

  patchWithJSON(patch: object | string, ...target: PatchTarget): void {
    this.record(aimedAt(target, "JSONPatch", "patchWithJSON", { patch: toJson(patch, "patchWithJSON") }));
  }

  patchWithMerge(patch: object | string, ...target: PatchTarget): void {
    this.record(aimedAt(target, "MergePatch", "patchWithMerge", { patch: toJson(patch, "patchWithMerge") }));
  }

  patchWithJQ(filter: string, ...target: PatchTarget): void {
    this.record(
      aimedAt(target, "JQFilter", "patchWithJQ", { jqFilter: textArgument(filter, "the filter", "patchWithJQ") }),
    );
  }

  /** @deprecated Use `patchWithJSON`. */
  jsonPatch(patch: object | string, ...target: PatchTarget): void {
    this.patchWithJSON(patch, ...target);
  }

  /** @deprecated Use `patchWithMerge`. */
  mergePatch(patch: object | string, ...target: PatchTarget): void {
    this.patchWithMerge(patch, ...target);
  }

  /** @deprecated Use `patchWithJQ`. */
  jqFilter(filter: string, ...target: PatchTarget): void {
    this.patchWithJQ(filter, ...target);
  }

  /** Copies of the calls so far, in order. */
  operations(): RecordedPatch[] {
    return this.#operations.map(copyOperation);
  }

  /** `operations()`, under its name in the Go helpers. */
  recorded(): RecordedPatch[] {
    return this.operations();
  }

  /** The calls of the given types. */
  filter(...types: PatchType[]): RecordedPatch[] {
    const unknown = types.find((type) => !Object.hasOwn(PatchType, type));
    if (unknown !== undefined) {
      throw new InputError(
        `filter: ${JSON.stringify(unknown)} is no operation. They are ${Object.keys(PatchType).join(", ")}.`,
      );
    }
    return this.#operations.filter(({ type }) => types.includes(type)).map(copyOperation);
  }

  protected record(fields: OperationFields): void {
    this.#operations.push(new RecordedOperation(fields));
  }
}

function aimedAt(
  target: Target | PatchTarget,
  type: PatchType,
  call: string,
  change?: Pick<OperationFields, "patch" | "jqFilter">,
): OperationFields {
  if (!change && target[4] !== undefined)
    throw new InputError(`${call} takes no options. A missing object is never an error.`);
  const hint = change ? ORDER_OF_PATCH : ORDER;
  return {
    type,
    apiVersion: textArgument(target[0], "apiVersion", call, hint),
    kind: textArgument(target[1], "kind", call, hint),
    namespace: textArgument(target[2], "namespace", call, hint),
    name: textArgument(target[3], "name", call, hint),
    options: optionsArgument(target[4], call),
    ...change,
  };
}
