import { isApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import type { AdmissionRequest } from "../api/admission";
import { Field } from "../fields/field";
import { CRDS, type Resource } from "../registry/resource";
import type { Server } from "../server";
import { ADMISSION_GROUP, MUTATORS, VALIDATORS } from "./applies";
import { type Criteria, criteriaOf, match } from "./matching";
import { boundPolicies } from "./policies/bound-policies";
import { POLICIES, POLICY_BINDINGS } from "./policies/tables";
import { unmadeWrite } from "./unmade-write";
import { storedWebhooks } from "./webhooks/configurations";

/** The real collectors are clients, whose deletions pass admission. Tells once of each guard that could have refused. */
export function warnOfUnaskedDeletion(server: Server, resource: Resource, stored: KubeObject): void {
  if (goesWithDefinition(server, resource)) return;
  const { name, namespace = "" } = stored.metadata;
  const asked = unmadeWrite({ verb: "delete", resource, namespace, name }, { oldObject: stored });
  for (const title of guardsOf(server, asked)) {
    const subject = `${title} is not asked about what the collectors delete`;
    server.webhookServices.tellUnserved(
      `${subject}, such as ${stored.kind} ${namespace && `${namespace}/`}${name}. A real cluster asks it, and keeps the object if it refuses. To test that, delete the object itself.`,
      subject,
    );
  }
}

/** The real server removes the objects of a deleted definition by itself, past admission. */
function goesWithDefinition({ store }: Server, { custom }: Resource): boolean {
  return Boolean(custom?.crdName && store.get(CRDS, "", custom.crdName)?.metadata.deletionTimestamp);
}

function* guardsOf(server: Server, asked: AdmissionRequest): Generator<string> {
  const { group, table } = asked.request.resource;
  const meets = (criteria: Criteria) => mayMatch(server, asked, criteria);
  if (group !== ADMISSION_GROUP) {
    for (const webhook of [...storedWebhooks(server, MUTATORS), ...storedWebhooks(server, VALIDATORS)])
      if (meets(webhook)) yield webhook.title;
  }
  if (table === POLICIES || table === POLICY_BINDINGS) return;
  const meetsAt = (object: KubeObject, path: string) => meets(criteriaOf(Field.of(object).at(path)));
  for (const { policy, bindings } of boundPolicies(server)) {
    if (meetsAt(policy, "spec.matchConstraints") && bindings.some((one) => meetsAt(one, "spec.matchResources")))
      yield `${policy.kind} ${JSON.stringify(policy.metadata.name)}`;
  }
}

/** A selector that cannot be tested must not fail a collector. */
function mayMatch(server: Server, asked: AdmissionRequest, criteria: Criteria): boolean {
  try {
    return match(server, asked, criteria) !== undefined;
  } catch (error) {
    if (isApiError(error)) return true;
    throw error;
  }
}
