import { subdomainProblems } from "@hookrig/kube-client/internal";
import type { Strategy } from "../strategy";

export const csiStorageCapacity: Strategy = {
  validate: (object) => object.at("storageClassName").mustFollow(subdomainProblems),
  validateUpdate: (object, old) => object.immutable(old, "nodeTopology", "storageClassName"),
};
