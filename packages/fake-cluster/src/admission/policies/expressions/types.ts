import { AUTHORIZER, BOOL, DYN, named, RESOURCE_CHECK, STRING, type Type } from "@hookrig/cel/internal";
import { once } from "@hookrig/manifests/internal";

function objectType(name: string, fields: Record<string, Type>): Type {
  const members = new Map(Object.entries(fields));
  return { name: `kubernetes.${name}`, params: [], fields: () => members };
}

const texts = (...names: string[]) => Object.fromEntries(names.map((name) => [name, STRING]));

function requestType(): Type {
  const kind = objectType("GroupVersionKind", texts("group", "version", "kind"));
  const resource = objectType("GroupVersionResource", texts("group", "version", "resource"));
  const groups = named("list", STRING);
  return objectType("AdmissionRequest", {
    ...texts("subResource", "requestSubResource", "name", "namespace", "operation"),
    kind,
    resource,
    requestKind: kind,
    requestResource: resource,
    userInfo: objectType("UserInfo", { ...texts("username", "uid"), groups, extra: named("map", STRING, groups) }),
    dryRun: BOOL,
    options: DYN,
  });
}

function namespaceType(): Type {
  const [time, whole] = [named("timestamp"), named("int")];
  const [finalizers, labels] = [named("list", STRING), named("map", STRING, STRING)];
  const condition = objectType("NamespaceCondition", {
    ...texts("status", "type", "message", "reason"),
    lastTransitionTime: time,
  });
  return objectType("Namespace", {
    metadata: objectType("NamespaceMetadata", {
      // The server declares `UID` and fills in `uid`, so neither can be read.
      ...texts("name", "generateName", "namespace", "UID", "resourceVersion"),
      labels,
      annotations: labels,
      creationTimestamp: time,
      deletionTimestamp: time,
      deletionGracePeriodSeconds: whole,
      generation: whole,
      finalizers,
    }),
    spec: objectType("NamespaceSpec", { finalizers }),
    status: objectType("NamespaceStatus", { conditions: named("list", condition), phase: STRING }),
  });
}

const everywhere = once(() =>
  Object.entries({ object: DYN, oldObject: DYN, request: requestType(), namespaceObject: namespaceType() }),
);

/** What an expression may name, beyond what all may. */
export interface Scope {
  hasParams: boolean;
  isStored?: true;
  /** The policy's variables so far. Without it, `variables` is no name. */
  variables?: Map<string, Type> | undefined;
}

export function declarationsOf({ hasParams, variables }: Scope, hasAuthorizer: boolean): Map<string, Type> {
  const declared = new Map(everywhere());
  if (hasParams) declared.set("params", DYN);
  if (hasAuthorizer) declared.set("authorizer", AUTHORIZER).set("authorizer.requestResource", RESOURCE_CHECK);
  if (variables) declared.set("variables", { name: "kubernetes.variables", params: [], fields: () => variables });
  return declared;
}

const KEPT_BY_VARIABLES = /^(bool|bytes|double|duration|int|null|string|timestamp|uint|list|map)$/;

/** A variable keeps only CEL's own types. An optional, a quantity or an object becomes `dyn`. */
export function typeAsVariable({ name, params }: Type): Type {
  return KEPT_BY_VARIABLES.test(name) ? named(name, ...params.map(typeAsVariable)) : DYN;
}
