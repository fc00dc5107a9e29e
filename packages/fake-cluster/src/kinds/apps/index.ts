import { controllerRevision } from "./controller-revision";
import { daemonSet } from "./daemon-set";
import { deployment } from "./deployment";
import { replicaSet } from "./replica-set";
import { statefulSet } from "./stateful-set";

export const appsKinds = {
  ControllerRevision: () => controllerRevision,
  DaemonSet: () => daemonSet,
  Deployment: () => deployment,
  ReplicaSet: () => replicaSet,
  StatefulSet: () => statefulSet,
};
