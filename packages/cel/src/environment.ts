import { named, type Type } from "./types";
import type { Value } from "./values";

/**
 * Functions by signature: `size(string): int`, or `string.size(): int` for a method. A name with a namespace is
 * written `sets::contains`, and an operator between underscores. The checker makes sure of the arguments' types.
 */
export type Library = Record<string, (...args: never[]) => Value>;

export interface Overload {
  /** A method's receiver comes first. */
  params: Type[];
  result: Type;
  run(...args: Value[]): Value;
}

/** What an expression may use. */
export interface Environment {
  /** By name; a method's starts with a dot. */
  functions: Map<string, Overload[]>;
  /** Kubernetes adds optional values, more macros, comparison across number types, and checks of literals. */
  isKubernetes: boolean;
  extension?: Extension | undefined;
}

/** What only some of Kubernetes' expressions have: `cel.bind`, or the list functions that are new in 1.34. */
export type Extension = "bindings" | "lists";

const ALIASES: Record<string, string> = {
  optional: "optional_type",
  URL: "kubernetes.URL",
  IP: "net.IP",
  CIDR: "net.CIDR",
  Quantity: "kubernetes.Quantity",
  Semver: "kubernetes.Semver",
  Format: "kubernetes.NamedFormat",
  Authorizer: "kubernetes.authorization.Authorizer",
  PathCheck: "kubernetes.authorization.PathCheck",
  GroupCheck: "kubernetes.authorization.GroupCheck",
  ResourceCheck: "kubernetes.authorization.ResourceCheck",
  Decision: "kubernetes.authorization.Decision",
};

export function createEnvironment(libraries: Library[], isKubernetes: boolean): Environment {
  const functions = new Map<string, Overload[]>();
  for (const [signature, run] of libraries.flatMap(Object.entries)) {
    const [, receiver, name = "", params = "", result = ""] =
      /^(?:(.*)\.)?([^.]+)\((.*)\): (.*)$/.exec(signature) ?? [];
    const key = receiver ? `.${name}` : name.replace("::", ".");
    const overload = { params: parseTypes(`${receiver ?? ""} ${params}`), result: parseTypes(result)[0] as Type, run };
    functions.set(key, [...(functions.get(key) ?? []), overload]);
  }
  return { functions, isKubernetes };
}

function parseTypes(text: string): Type[] {
  const tokens = (text.match(/\w+<?|>/g) ?? []).reverse();
  function sequence(): Type[] {
    const types = [];
    for (let token = tokens.pop(); token && token !== ">"; token = tokens.pop()) {
      const name = token.replace("<", "");
      types.push(named(ALIASES[name] ?? name, ...(name === token ? [] : sequence())));
    }
    return types;
  }
  return sequence();
}

/** The same functions for each of several types. */
export function forTypes(types: string[], define: (type: string) => Library): Library {
  return Object.assign({}, ...types.map(define));
}
