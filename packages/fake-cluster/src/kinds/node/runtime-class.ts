import { dnsLabelProblems } from "@hookrig/kube-client/internal";
import type { Strategy } from "../strategy";

export const runtimeClass: Strategy = {
  takesPlainFinalizers: true,
  validate: (object) => object.at("handler").mustFollow(dnsLabelProblems),
  validateUpdate: (object, old) => object.immutable(old, "handler"),
};
