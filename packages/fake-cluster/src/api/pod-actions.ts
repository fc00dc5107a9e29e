import { ApiError } from "@hookrig/kube-client";
import { badRequest, pathSegmentProblems } from "@hookrig/kube-client/internal";
import type { KubeObject } from "@hookrig/manifests";
import { isObject, quote } from "@hookrig/manifests/internal";
import { edited, Field } from "../fields/field";
import { setCondition } from "../kinds/shared/conditions";
import { PODS } from "../registry/resource";
import type { Server } from "../server";
import type { BodyType } from "./claimed-type";
import { decode, decodeMutated } from "./decode";
import { type DeleteOptions, readDeleteOptions } from "./delete-options";
import { conflict, invalidObject } from "./errors";
import { evict } from "./pod-eviction";
import { storedObject } from "./read";
import type { Answer, ResourceRequest } from "./request";
import { storageKey } from "./storage-key";
import type { Attempt } from "./write";

const EVICTION = { apiVersion: "policy/v1", kind: "Eviction" };

const created = (): Answer => ({
  code: 201,
  body: { kind: "Status", apiVersion: "v1", metadata: {}, status: "Success", code: 201 },
});

/** What a scheduler does: a POST to `pods/NAME/binding`, or to `bindings`. */
export function beginBinding(server: Server, request: ResourceRequest): Attempt<Answer> {
  return beginAction(request, { apiVersion: "v1", kind: "Binding" }, (binding) => {
    const target = Field.of(binding).at("target");
    const kind = target.at("kind");
    if (kind.exists && kind.text !== "Node") kind.unsupported(["Node", "<empty>"]);
    target.at("name").required();
    // The server forgets to make a Status of these faults.
    const faults = target.errors.map(({ field, message }) => `${field}: ${message}`).join(", ");
    if (faults) throw new ApiError({ code: 500, message: target.errors.length > 1 ? `[${faults}]` : faults });
    return () => bind(server, request, binding);
  });
}

export function beginEviction(server: Server, request: ResourceRequest): Attempt<Answer> {
  // The older version is the same but for its name, and this is the one place that still takes it.
  const { body } = request;
  const isBeta = isObject(body) && body.apiVersion === "policy/v1beta1";
  const inV1 = isBeta ? { ...request, body: { ...body, apiVersion: EVICTION.apiVersion } } : request;
  return beginAction(inV1, EVICTION, (eviction) => {
    const options = evictionOptions(request, eviction);
    return () => {
      evict(server, request, options);
      return created();
    };
  });
}

function evictionOptions(request: ResourceRequest, eviction: KubeObject): DeleteOptions {
  const given = Field.of(eviction).at("deleteOptions");
  const unsafe = given.at("ignoreStoreReadErrorWithClusterBreakingPotential");
  if (unsafe.isTrue) {
    unsafe.invalid("can not be set for pod eviction, try after removing the option");
    throw invalidObject({ group: "policy", kind: EVICTION.kind }, eviction.metadata.name, unsafe.errors);
  }
  const { dryRun } = request.params;
  const inBody = given.each("dryRun").map(({ text }) => text);
  if (dryRun !== undefined && inBody.length > 0 && inBody.join(" ") !== dryRun) {
    const message = `Non-matching dry-run options in request and content: [${dryRun}] and [${inBody.join(" ")}]`;
    throw new ApiError({ code: 500, message });
  }
  const options = readDeleteOptions(request, given.value ?? {});
  return dryRun === undefined ? options : { ...options, dryRun: [dryRun] };
}

/** Admission sees the body alone. The Pod is first read at the commit, so an attempt is never stale. */
function beginAction(
  request: ResourceRequest,
  type: BodyType,
  commitOf: (body: KubeObject) => () => Answer,
): Attempt<Answer> {
  const written = decode(request, type, request.body, "body");
  return {
    operation: "CREATE",
    shown: () => ({ object: written }),
    prepare(mutated) {
      const object = mutated ? decodeMutated(request, type, mutated) : written;
      if (request.name !== "" && request.name !== object.metadata.name) {
        throw badRequest(`name in URL does not match name in ${type.kind} object`);
      }
      return { shown: () => ({ object }), commit: commitOf(object) };
    },
    isStale: () => false,
  };
}

function bind(server: Server, request: ResourceRequest, binding: KubeObject): Answer {
  const { name } = binding.metadata;
  if (!name) throw badRequest("Name parameter required.");
  const problems = pathSegmentProblems(name);
  if (problems.length > 0) throw badRequest(`Name parameter invalid: ${quote(name)}: ${problems.join(";")}`);
  const ofPod = { ...request, resource: server.registry.resolve("v1", "Pod"), name };
  const pod = storedObject(server, ofPod);
  checkBindingIsFor(pod, binding, ofPod);
  const refuse = (cause: string) => conflict({ group: "", plural: "pods/binding" }, name, `pod ${name} ${cause}`);
  const spec = Field.of(pod).at("spec");
  if (pod.metadata.deletionTimestamp) throw refuse("is being deleted, cannot be assigned to a host");
  if (spec.at("nodeName").exists) throw refuse(`is already assigned to node "${spec.at("nodeName").text}"`);
  if (!spec.at("schedulingGates").isEmpty) throw refuse("has non-empty .spec.schedulingGates");
  const bound = edited(pod, (draft) => {
    draft.ensure("spec").set("nodeName", Field.of(binding).at("target.name").text);
    for (const [key, value] of Object.entries(binding.metadata.annotations ?? {})) {
      draft.ensure("metadata.annotations").set(key, value);
    }
    setCondition(draft, server, { type: "PodScheduled", status: "True", lastProbeTime: null });
  });
  if (request.params.dryRun === undefined) server.save(PODS, bound);
  return created();
}

/** A Binding's uid and version are preconditions, though `bindings` wipes the uid as any create does. */
function checkBindingIsFor({ metadata }: KubeObject, binding: KubeObject, request: ResourceRequest): void {
  const preconditions = [
    ["UID", request.subresource ? binding.metadata.uid : undefined, metadata.uid],
    ["ResourceVersion", binding.metadata.resourceVersion, metadata.resourceVersion],
  ];
  for (const [label, wanted, actual] of preconditions) {
    if (!wanted || wanted === actual) continue;
    const where = `Code: 4, Key: ${storageKey(request)}, ResourceVersion: 0`;
    const failure = `Precondition failed: ${label} in precondition: ${wanted}, ${label} in object meta: ${actual}`;
    const cause = `StorageError: invalid object, ${where}, AdditionalErrorMsg: ${failure}`;
    throw conflict({ group: "", plural: "pods" }, metadata.name, cause);
  }
}
