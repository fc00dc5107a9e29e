import type { JsonObject } from "@hookrig/manifests";
import { showDuration, since } from "./age";
import { autoscalerColumns } from "./autoscalers";
import {
  age,
  type Column,
  type ColumnsByKind,
  column,
  count,
  labels,
  length,
  NONE,
  nameColumn,
  selector,
  text,
  UNSET,
  wide,
} from "./column";
import { podColumns } from "./pods";
import { at, holds, isTerminating, listAt, numberAt, textAt, textsAt } from "./read";

export const WORKLOAD_COLUMNS: ColumnsByKind = {
  Pod: podColumns,
  PodTemplate: () => [nameColumn(), ...containers("template"), labels("Pod Labels", "template.metadata.labels")],
  ReplicationController: () => [...replicaCounts(), ...wide(...containers(), labels("Selector", "spec.selector"))],
  "ReplicaSet.apps": () => [...replicaCounts(), ...templateAndSelector()],
  "Deployment.apps": () => [
    nameColumn(),
    readyReplicas(),
    count("Up-to-date", "status.updatedReplicas", "string"),
    count("Available", "status.availableReplicas", "string"),
    age(),
    ...wide(...containers(), selector("Selector", "spec.selector", "")),
  ],
  "StatefulSet.apps": () => [nameColumn(), readyReplicas(), age(), ...wide(...containers())],
  "DaemonSet.apps": () => [
    nameColumn(),
    count("Desired", "status.desiredNumberScheduled"),
    count("Current", "status.currentNumberScheduled"),
    count("Ready", "status.numberReady"),
    count("Up-to-date", "status.updatedNumberScheduled"),
    count("Available", "status.numberAvailable"),
    labels("Node Selector", "spec.template.spec.nodeSelector"),
    age(),
    ...templateAndSelector(),
  ],
  "ControllerRevision.apps": () => [
    nameColumn(),
    column("Controller", controller),
    count("Revision", "revision", "string"),
    age(),
  ],
  "Job.batch": () => [
    nameColumn(),
    column("Status", jobStatus),
    column("Completions", completions),
    column("Duration", jobDuration),
    age(),
    ...templateAndSelector(),
  ],
  "CronJob.batch": () => [
    nameColumn(),
    text("Schedule", "spec.schedule"),
    text("Timezone", "spec.timeZone", NONE),
    column("Suspend", suspension, "boolean"),
    length("Active", "status.active"),
    column("Last Schedule", (cronJob, now) => {
      const last = textAt(cronJob, "status.lastScheduleTime");
      return last ? since(last, now) : NONE;
    }),
    age(),
    ...templateAndSelector("spec.jobTemplate.spec"),
  ],
  "HorizontalPodAutoscaler.autoscaling": autoscalerColumns,
  "Scale.autoscaling": () => [
    { ...nameColumn(), format: "" },
    count("Desired", "spec.replicas"),
    count("Available", "status.replicas"),
    age(),
  ],
  "PodDisruptionBudget.policy": () => [
    nameColumn(),
    text("Min Available", "spec.minAvailable", "N/A"),
    text("Max Unavailable", "spec.maxUnavailable", "N/A"),
    count("Allowed Disruptions", "status.disruptionsAllowed"),
    age(),
  ],
};

function containers(template = "spec.template"): Column[] {
  const joined = (key: string) => (object: JsonObject) => textsAt(object, `${template}.spec.containers`, key).join(",");
  return [column("Containers", joined("name")), column("Images", joined("image"))];
}

function templateAndSelector(spec = "spec"): Column[] {
  return wide(...containers(`${spec}.template`), selector("Selector", `${spec}.selector`));
}

function replicaCounts(): Column[] {
  return [
    nameColumn(),
    count("Desired", "spec.replicas"),
    count("Current", "status.replicas"),
    count("Ready", "status.readyReplicas"),
    age(),
  ];
}

function readyReplicas(): Column {
  return column(
    "Ready",
    (object) => `${numberAt(object, "status.readyReplicas")}/${numberAt(object, "spec.replicas")}`,
  );
}

function controller(revision: JsonObject): string {
  const owner = listAt(revision, "metadata.ownerReferences").find((reference) => at(reference, "controller"));
  if (!owner) return NONE;
  const group = textAt(owner, "apiVersion").split("/").slice(0, -1);
  return `${[textAt(owner, "kind"), ...group].join(".").toLowerCase()}/${textAt(owner, "name")}`;
}

function jobStatus(job: JsonObject): string {
  const firstThatHolds = (...types: string[]) => types.find((type) => holds(job, type));
  const underWay = firstThatHolds("Suspended", "FailureTarget", "SuccessCriteriaMet") ?? "Running";
  return firstThatHolds("Complete", "Failed") ?? (isTerminating(job) ? "Terminating" : underWay);
}

function completions(job: JsonObject): string {
  const parallelism = numberAt(job, "spec.parallelism");
  const wanted = textAt(job, "spec.completions") || (parallelism > 1 ? `1 of ${parallelism}` : "1");
  return `${numberAt(job, "status.succeeded")}/${wanted}`;
}

function jobDuration(job: JsonObject, now: Date): string {
  const [start, end] = [textAt(job, "status.startTime"), textAt(job, "status.completionTime")];
  return start && showDuration((end ? Date.parse(end) : now.getTime()) - Date.parse(start));
}

function suspension(cronJob: JsonObject): string {
  const suspend = at(cronJob, "spec.suspend");
  return suspend === undefined ? UNSET : suspend ? "True" : "False";
}
