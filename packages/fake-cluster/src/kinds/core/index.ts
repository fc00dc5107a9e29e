import { configMap } from "./config-map";
import { endpoints } from "./endpoints";
import { event } from "./event";
import { limitRange } from "./limit-range";
import { namespace } from "./namespace";
import { node } from "./node";
import { persistentVolume } from "./persistent-volume";
import { persistentVolumeClaim } from "./persistent-volume-claim";
import { pod } from "./pod";
import { podTemplate } from "./pod-template";
import { replicationController } from "./replication-controller";
import { resourceQuota } from "./resource-quota";
import { secret } from "./secret";
import { service } from "./service/service";
import { serviceAccount } from "./service-account";

export const coreKinds = {
  ConfigMap: () => configMap,
  Endpoints: () => endpoints,
  Event: () => event,
  LimitRange: () => limitRange,
  Namespace: () => namespace,
  Node: () => node,
  PersistentVolume: () => persistentVolume,
  PersistentVolumeClaim: () => persistentVolumeClaim,
  Pod: () => pod,
  PodTemplate: () => podTemplate,
  ReplicationController: () => replicationController,
  ResourceQuota: () => resourceQuota,
  Secret: () => secret,
  Service: () => service,
  ServiceAccount: () => serviceAccount,
};
