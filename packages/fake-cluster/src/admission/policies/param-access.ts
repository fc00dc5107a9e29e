import type { KubeObject } from "@hookrig/manifests";
import { invalidObject } from "../../api/errors";
import type { ResourceRequest } from "../../api/request";
import { authorize } from "../../auth/index";
import { about, type ResourceQuestion } from "../../auth/question";
import type { User } from "../../auth/user";
import { forbidden } from "../../fields/errors";
import { Field } from "../../fields/field";
import { groupOf } from "../../registry/resource";
import type { Server } from "../../server";
import { paramResource } from "./params";
import { POLICIES } from "./tables";

/** A policy could quote its parameters, so whoever writes it or its binding must be allowed to read them. */
export function refuseUnreadableParams(
  server: Server,
  { user, resource, subresource }: ResourceRequest,
  object: KubeObject,
  old: KubeObject | undefined,
): void {
  if (!user || subresource !== "") return;
  const key = resource.table === POLICIES ? "spec.paramKind" : "spec.paramRef";
  const [written, spec] = [Field.of(object).at(key), Field.of(object).at("spec")];
  if (!written.exists) return;
  // A binding is checked in every update, a policy only when its kind of parameters changes.
  if (resource.table === POLICIES && old && written.sameAs(Field.of(old).at(key))) return;
  const problem =
    resource.table === POLICIES ? kindProblem(server, user, written) : referenceProblem(server, user, spec);
  if (problem) throw invalidObject(resource, object.metadata.name, [forbidden(key, problem)]);
}

function mayRead(server: Server, user: User, paramKind: Field, verb: string, more: Partial<ResourceQuestion>): boolean {
  const group = paramKind.exists ? groupOf(paramKind.at("apiVersion").text) : "*";
  const plural = paramResource(server, paramKind)?.plural ?? "*";
  return authorize(server, user, about(verb, group, plural, more), "held").allowed;
}

function kindProblem(server: Server, user: User, paramKind: Field): string | undefined {
  if (mayRead(server, user, paramKind, "get", {})) return undefined;
  const kind = `kind=${paramKind.at("kind").text}, apiVersion=${paramKind.at("apiVersion").text}`;
  return `user ${printUser(user)} must have "get" permission on all objects of the referenced paramKind (${kind})`;
}

function referenceProblem(server: Server, user: User, spec: Field): string | undefined {
  const { text: policyName } = spec.at("policyName");
  const policy = server.store.get(POLICIES, "", policyName);
  const paramKind = Field.of(policy ?? {}).at("spec.paramKind");
  const [name, namespace] = [spec.at("paramRef.name").text, spec.at("paramRef.namespace").text];
  const verb = name === "" ? "list" : "get";
  if (mayRead(server, user, paramKind, verb, { name, namespace })) return undefined;
  const lacks = `user ${printUser(user)} does not have "${verb}" permission`;
  if (policy && (!paramKind.exists || paramResource(server, paramKind)))
    return `${lacks} on the object referenced by paramRef`;
  const step = policy
    ? `resolve paramKind &{${paramKind.at("apiVersion").text} ${paramKind.at("kind").text}}`
    : `get policy ${policyName}`;
  return `unable to ${step} to determine minimum required permissions and ${lacks} for all groups, versions and resources`;
}

/** As Go prints the struct. */
function printUser({ username, uid = "", groups, extra = {} }: User): string {
  const extras = Object.entries(extra).map(([key, values]) => `${key}:[${values.join(" ")}]`);
  return `&{${username} ${uid} [${groups.join(" ")}] map[${extras.sort().join(" ")}]}`;
}
