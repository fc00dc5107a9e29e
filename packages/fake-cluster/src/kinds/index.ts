import type { Resource } from "../registry/resource";
import { configMap, secret } from "./data";
import { namespace } from "./namespace";
import type { Strategy } from "./strategy";

const NO_RULES: Strategy = {};

let strategies: Map<string, Strategy> | undefined;

export function strategyOf({ builtIn, kind }: Resource): Strategy {
  if (!builtIn) return NO_RULES;
  strategies ??= new Map(Object.entries({ ConfigMap: configMap, Namespace: namespace, Secret: secret }));
  return strategies.get(kind) ?? NO_RULES;
}
