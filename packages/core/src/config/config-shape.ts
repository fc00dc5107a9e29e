import { crontabProblem, parseDuration } from "@hookrig/manifests/internal";
import { fieldSelector, labelSelector, nameSelector, namespaceSelector } from "./selector-shapes";
import { flag, integer, listOf, nonEmptyText, oneOf, record, refuse, type Shape, satisfying, text } from "./shapes";
import { WEBHOOK_SHAPES } from "./webhook-shapes";

const duration = satisfying(
  'a duration such as "90s" or "1h30m"',
  (value) => typeof value === "string" && parseDuration(value) !== undefined,
);
const apiVersion = satisfying(
  'a version such as "v1" or "apps/v1"',
  (value) => typeof value === "string" && value.split("/").length <= 2,
);
const eventNames = listOf(oneOf("Added", "Modified", "Deleted"));
const ordered = record({ order: integer }, ["order"]);

const crontab: Shape = (value, path) => {
  text(value, path);
  const problem = crontabProblem(String(value));
  if (problem) refuse(path, `${JSON.stringify(value)} is no crontab: ${problem}.`);
};

const anyBinding = { name: text, allowFailure: flag, includeSnapshotsFrom: listOf(text), group: text, queue: text };

const kubernetesBinding = record(
  {
    ...anyBinding,
    apiVersion,
    kind: nonEmptyText,
    nameSelector,
    namespaceSelector,
    labelSelector,
    fieldSelector,
    jqFilter: text,
    executeHookOnEvents: (value, path) => (Array.isArray(value) ? eventNames : flag)(value, path),
    executeHookOnSynchronization: flag,
    waitForSynchronization: flag,
    resynchronizationPeriod: text,
    keepFullObjectsInMemory: flag,
  },
  ["kind"],
);

export const configShape = record({
  kubernetes: listOf(kubernetesBinding),
  schedule: listOf(record({ ...anyBinding, crontab }, ["crontab"])),
  ...WEBHOOK_SHAPES,
  metadata: record({ name: text, path: text }),
  onStartup: ordered,
  onBeforeHelm: ordered,
  onAfterHelm: ordered,
  onBeforeDeleteHelm: ordered,
  onAfterDeleteHelm: ordered,
  onBeforeAll: ordered,
  onAfterAll: ordered,
  allowFailure: flag,
  queue: text,
  settings: record({ executionMinInterval: duration, executionBurst: integer }),
});
