import type { BindingContext, JsonObject, Snapshots } from "@hookrig/core";
import { emptyOutput, latestSnapshots } from "@hookrig/core/internal";
import type { StoreChange } from "@hookrig/fake-cluster/internal";
import { clone, deepEqual } from "@hookrig/manifests/internal";
import { type Change, objectChanges, valueChanges } from "../changes/changes";
import type { Divergence } from "../mode/mode";
import type { ValuesStore, ValuesTarget } from "../values/values-store";
import type { RunInput } from "./run-input";

/** One of the runs that `start()` or `settle()` made. */
export interface Run {
  bindingContexts: BindingContext[];
  /** What the handler threw. */
  error: Error | undefined;
  changes: Change[];
}

type Documents = Record<ValuesTarget, JsonObject>;

/** What happened in one run. It is filled in as the run goes, so a failed run keeps what it had. */
export class RunRecord {
  input: RunInput = { contexts: () => [], bindings: [] };
  output = emptyOutput();
  divergences: Divergence[] = [];
  error: Error | undefined;
  isErrorSeen = false;
  /** What the run rejected with. */
  failure: Error | undefined;
  readonly writes: StoreChange[] = [];
  before: Documents = { values: {}, configValues: {} };
  after = this.before;

  constructor(readonly hook: string) {}

  begin(values: ValuesStore): void {
    this.end(values);
    this.before = this.after;
  }

  end(values: ValuesStore): void {
    this.after = { values: values.read("values"), configValues: values.read("configValues") };
  }

  snapshots(): Snapshots {
    return this.input.snapshots ?? latestSnapshots(this.input);
  }

  changed(target: ValuesTarget): boolean {
    return !deepEqual(this.before[target], this.after[target]);
  }

  changes(): Change[] {
    const of = (target: ValuesTarget) => valueChanges(target, this.before[target], this.after[target]);
    return [...of("values"), ...of("configValues"), ...objectChanges(this.writes)];
  }

  summary(): Run {
    const run = { bindingContexts: clone(this.input.contexts()), error: undefined, changes: this.changes() };
    return this.error ? Object.defineProperty(run, "error", { get: () => this.seeError() }) : run;
  }

  /** The hook's error, for a test that asks. */
  seeError(): Error | undefined {
    this.isErrorSeen = true;
    return this.error;
  }
}
