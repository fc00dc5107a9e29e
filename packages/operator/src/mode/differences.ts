import type { RunStage } from "../run-error";

/** One code for each row of the table in docs/strict-mode.md. */
export type DivergenceCode =
  | "schema-defaults"
  | "validation"
  | "missing-path"
  | "foreign-path"
  | "handler-error"
  | "apply-order"
  | "empty-filter-result"
  | "field-selector"
  | "operator-quirk"
  | "namespaces"
  | "admission"
  | "metrics";

interface Difference {
  code: DivergenceCode;
  stage: RunStage;
  /** What the operator would do, and the cure. */
  advice: string;
}

/** Every way in which the default mode departs from production. */
export const DIFFERENCES = {
  otherValues: {
    code: "schema-defaults",
    stage: "values",
    advice:
      "The operator layers static values, settings and schema defaults in its own way. Set strict: true to get its values.",
  },
  otherSettings: {
    code: "schema-defaults",
    stage: "values",
    advice:
      "The operator gives a hook the settings alone, without schema defaults. Read the path from input.values instead.",
  },
  invalidSettings: {
    code: "validation",
    stage: "values",
    advice: "The operator would refuse these settings. Correct them, or openapi/config-values.yaml.",
  },
  invalidValues: {
    code: "validation",
    stage: "values",
    advice:
      "The operator would fail the hook and keep the old values. Correct the values, or declare them in openapi/values.yaml.",
  },
  unreadableSchema: {
    code: "validation",
    stage: "values",
    advice: "The operator would not load the module. Correct the schema.",
  },
  missingParent: {
    code: "missing-path",
    stage: "values",
    advice:
      "The operator makes no parents: it would fail the hook and keep the old values. Give the parent a `default: {}` in the schema, or set it first.",
  },
  missingSettingsParent: {
    code: "missing-path",
    stage: "values",
    advice:
      "The operator makes no parents, and config values get no `default: {}` from the schema: it would fail the hook. Set the parent first.",
  },
  failingRemove: {
    code: "missing-path",
    stage: "values",
    advice:
      "The operator would fail the hook and keep the old values. Remove a path once only, and not after its parent.",
  },
  foreignPath: {
    code: "foreign-path",
    stage: "values",
    advice: "The operator would fail the hook: a module writes under its own key only. Start the path with that key.",
  },
  valuesAfterError: {
    code: "handler-error",
    stage: "values",
    advice:
      "The operator applies nothing after a failure. Do not count on these values; to keep them, log the error and return.",
  },
  applyOrder: {
    code: "apply-order",
    stage: "cluster",
    advice: "The operator stops at the first failure and undoes nothing. Set strict: true to see what it would leave.",
  },
  emptyFilterResult: {
    code: "empty-filter-result",
    stage: "snapshots",
    advice: "In production the hook gets no item for such a result. Make the filter always give a key, such as name.",
  },
  unselectableField: {
    code: "field-selector",
    stage: "snapshots",
    advice: "The operator would never start this binding. Select by a label, or test the field in the filter.",
  },
  namespacedBinding: {
    code: "operator-quirk",
    stage: "snapshots",
    advice: "The operator would never start this binding. Remove its namespaceSelector.",
  },
  misspeltBinding: {
    code: "operator-quirk",
    stage: "snapshots",
    advice: "The operator would never start this binding. It takes a kind, a plural or a short name, with no group.",
  },
  unlistableKind: {
    code: "operator-quirk",
    stage: "snapshots",
    advice: "Under a namespace labelSelector the operator would only log this, and the binding would see nothing.",
  },
  unlistableField: {
    code: "field-selector",
    stage: "snapshots",
    advice: "Under a namespace labelSelector the operator would only log this, and the binding would see nothing.",
  },
  misspeltOperation: {
    code: "operator-quirk",
    stage: "cluster",
    advice: "The operation would fail. The operator takes a kind, a plural or a short name, with no group.",
  },
  slashInName: {
    code: "operator-quirk",
    stage: "cluster",
    advice: "The operation would fail. Give the namespace and the name apart.",
  },
  unforgivenUpdate: {
    code: "operator-quirk",
    stage: "cluster",
    advice:
      "In a jq patch ignoreMissingObject forgives only the read, so the operation would fail. Keep the object's name, and name no subresource that its kind lacks.",
  },
  generatedName: {
    code: "operator-quirk",
    stage: "cluster",
    advice: "Most kinds refuse such a name, so the operation would fail. Give the object a name.",
  },
  newKind: {
    code: "operator-quirk",
    stage: "cluster",
    advice:
      "The operator does not wait for the API server to serve a new kind, so the operation would fail, and work only when the hook is retried. Create the CRD in an earlier run, such as an onStartup hook's, or put it in the module's crds folder. Use createIfNotExists or createOrUpdate for it: a plain create fails every retry.",
  },
  namespacedOperation: {
    code: "operator-quirk",
    stage: "cluster",
    advice:
      'The operator would not find the kind there: a create or patch fails, and a delete does nothing. Give "" as the namespace.',
  },
  emptyMergePatch: {
    code: "operator-quirk",
    stage: "cluster",
    advice: "The operator would fail the hook and apply nothing at all. Skip the call when there is nothing to change.",
  },
  resourceVersion: {
    code: "operator-quirk",
    stage: "cluster",
    advice:
      "The operator tries a create first, which the API server refuses. Delete metadata.resourceVersion from the object.",
  },
  listEdits: {
    code: "operator-quirk",
    stage: "values",
    advice:
      "The operator keeps only the last operation for each path, and replays them sorted by path. Set the whole list instead.",
  },
  missingNamespace: {
    code: "namespaces",
    stage: "cluster",
    advice: "A real cluster would refuse it. Create the Namespace first, or add it to the state.",
  },
  impliedNamespace: {
    code: "namespaces",
    stage: "cluster",
    advice: "The default mode adds no Namespace. Add it to the state, or set strict: true.",
  },
  refusedByPolicy: {
    code: "admission",
    stage: "cluster",
    advice: "A real cluster would refuse this write. Set strict: true to have policies enforced.",
  },
  refusedAtStart: {
    code: "validation",
    stage: "values",
    advice: "The operator would not start with this. Set strict: true to make it an error.",
  },
  savedSettings: {
    code: "operator-quirk",
    stage: "values",
    advice:
      "Deckhouse saves no settings from a hook: it would fail the hook and apply none of its values. Write to values instead.",
  },
  alteredMetric: {
    code: "metrics",
    stage: "metrics",
    advice: "The default mode keeps each series as it was written. Set strict: true to get what a scrape would show.",
  },
  brokenMetricsPage: {
    code: "metrics",
    stage: "metrics",
    advice: "The hook itself would succeed, but no metric of any hook could be scraped.",
  },
} satisfies Record<string, Difference>;

export type DifferenceName = keyof typeof DIFFERENCES;
