import { subdomainProblems } from "@hookrig/kube-client/internal";
import { type Strategy, USER_METADATA } from "../strategy";

export const volumeAttachment: Strategy = {
  validate(object) {
    const spec = object.at("spec");
    spec.at("attacher").required();
    if (spec.at("source").isEmpty)
      spec.at("source").missing("must specify exactly one of inlineVolumeSpec and persistentVolumeName");
    spec.at("nodeName").mustFollow(subdomainProblems);
  },
  validateUpdate: (object, old) => object.immutable(old, "spec"),
  statusIgnores: USER_METADATA,
};
