import { isApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import type { AdmissionRequest } from "../../api/admission";
import { edited, Field } from "../../fields/field";
import type { Server } from "../../server";
import { concernsPlugins } from "../plugin-concerns";
import { certificateSubjectRestriction } from "./certificate-subject";
import { claimResize, defaultIngressClass, defaultStorageClass } from "./classes";
import { limitRanger } from "./limit-ranger";
import type { Plugin, Write } from "./plugin";
import { podSecurity } from "./pod-security/plugin";
import { resourceQuota } from "./quota/plugin";
import { runtimeClass } from "./runtime-class";

export { withUseGivenBack } from "./quota/controller";

/** In the real server's order. They come before policies and webhooks, and only quota comes after those. */
const FIRST_PLUGINS: Plugin[] = [
  limitRanger,
  podSecurity,
  defaultStorageClass,
  claimResize,
  runtimeClass,
  certificateSubjectRestriction,
  defaultIngressClass,
];

/** Gives the same object if no plugin changes it. */
export function mutateByPlugins(server: Server, asked: AdmissionRequest): KubeObject | undefined {
  const { object, operation, request } = asked;
  const mayChange = operation === "CREATE" ? request.subresource === "" : request.subresource === "resize";
  if (!object || !mayChange || !concernsPlugins(server, request)) return object;
  const changed = edited(object, (draft) => run(FIRST_PLUGINS, "mutate", writeOf(server, asked, draft)));
  return deepEqual(changed, object) ? object : changed;
}

export function validateByPlugins(server: Server, asked: AdmissionRequest, place: "first" | "last"): void {
  if (!asked.object || !concernsPlugins(server, asked.request)) return;
  run(place === "first" ? FIRST_PLUGINS : [resourceQuota], "validate", writeOf(server, asked, Field.of(asked.object)));
}

function writeOf(server: Server, asked: AdmissionRequest, object: Field): Write {
  const { resource, subresource } = asked.request;
  const endpoint = subresource === "" ? resource.table : `${resource.table}/${subresource}`;
  return { server, asked, endpoint, object, old: asked.oldObject && Field.of(asked.oldObject) };
}

/** The waived refusals of each request, since a plugin may refuse in both steps. */
const told = new WeakMap<object, string[]>();

function run(plugins: Plugin[], step: keyof Plugin, write: Write): void {
  const { onPolicyRefusal } = write.server;
  for (const plugin of plugins) {
    try {
      plugin[step]?.(write);
    } catch (error) {
      if (!onPolicyRefusal || !isApiError(error)) throw error;
      const { request } = write.asked;
      const known = told.get(request) ?? [];
      told.set(request, [...known, error.message]);
      if (!known.includes(error.message)) onPolicyRefusal(error.message);
    }
  }
}
