import type { RecordedPatch } from "@hookrig/core";
import type { ModuleState } from "../module/state";
import { describeOperation } from "./check-operations";
import { resolveKind, servedKind } from "./resolve-kind";

/** The operator's client sends this many requests at once, and then five a second. */
const BURST = 10;

/**
 * The kinds that a run's own operations define. The API server lists a kind a moment after it has stored its CRD, and
 * the operator looks each operation's kind up at once, with no wait.
 */
export class NewKinds {
  readonly #module: ModuleState;
  /** For each table, the place of the operation that defined it. */
  readonly #definedAt = new Map<string, number>();

  constructor(module: ModuleState) {
    this.#module = module;
  }

  /** Replays the run's operation at `place`, unless it would come too soon. `replay` gives true if the operator waited. */
  async guard(operation: RecordedPatch, place: number, replay: () => Promise<unknown>): Promise<void> {
    this.#refuseEarly(operation, place);
    // A CRD's name is its plural with its group.
    const served = () => servedKind(operation.name, this.#module);
    const isNew = definesKind(operation) && !served();
    if (await replay()) this.#definedAt.clear();
    const resource = isNew && served();
    if (resource) this.#definedAt.set(resource.table, place);
  }

  #refuseEarly(operation: RecordedPatch, place: number): void {
    if (this.#definedAt.size === 0) return;
    const { mode, cautions } = this.#module;
    const { table, kind } = resolveKind(operation.apiVersion, operation.kind, this.#module);
    const definedAt = this.#definedAt.get(table);
    if (definedAt === undefined) return;
    const fact = `${describeOperation(operation)}: this run has only just created the CRD of ${kind}`;
    if (place - definedAt <= BURST) mode.refuse("newKind", fact);
    else {
      cautions.doubt(
        `this run creates the CRD of ${kind} and then uses it, which fails if the API server is slow to serve the kind. Create the CRD in an earlier run, or put it in the module's crds folder.`,
      );
    }
  }
}

export function definesKind({ type, kind }: RecordedPatch): boolean {
  return kind === "CustomResourceDefinition" && type.startsWith("Create");
}
