import { isApiError, type JsonObject, type KubeObject } from "@hookrig/core";
import type { StoreChange } from "@hookrig/fake-cluster/internal";
import { compareBytes, deepEqual, didYouMean } from "@hookrig/manifests/internal";
import type { ModuleState } from "../module/state";
import { RunError } from "../run-error";
import { CONFIGURATION, conversionOf, webhookOf } from "./manifests";
import type { Routes } from "./routes";

const ADMISSION = "admissionregistration.k8s.io/v1";
const KINDS = { validating: "ValidatingWebhookConfiguration", mutating: "MutatingWebhookConfiguration" } as const;
const CRD = { apiVersion: "apiextensions.k8s.io/v1", kind: "CustomResourceDefinition" };
const AS_OPERATOR = { fieldManager: "shell-operator" };

const specOf = (crd: KubeObject | undefined) => (crd?.spec ?? {}) as JsonObject;

/** What tells the API server to call the operator: two configurations, and the conversion of each CRD. */
export class Registration {
  readonly #module: ModuleState;
  readonly #routes: Routes;
  readonly #namespace: string;
  /** As the API server stored them. */
  #written: KubeObject[] = [];
  #stopWatching: (() => void) | undefined;

  constructor(module: ModuleState, routes: Routes, namespace: string) {
    this.#module = module;
    this.#routes = routes;
    this.#namespace = namespace;
  }

  /** Through the API, with the operator's requests. */
  async write(): Promise<void> {
    this.stop();
    try {
      for (const key of ["validating", "mutating"] as const)
        if (this.#routes[key].size > 0) this.#written.push(await this.#writeConfiguration(key));
      for (const name of this.#routes.conversion.keys()) this.#written.push(await this.#writeConversion(name));
    } catch (cause) {
      if (!isApiError(cause)) throw cause;
      throw new RunError("cluster", `The operator would exit, as it cannot register its webhooks: ${cause.message}`, {
        cause,
      });
    }
    this.#watch();
  }

  /** Makes a change of fixtures, and puts back what it took of the registration. */
  outlive(change: () => void): void {
    this.#stopWatching?.();
    try {
      change();
      for (const written of this.#written) this.#restore(written);
    } finally {
      if (this.#stopWatching) this.#watch();
    }
  }

  stop(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    this.#written = [];
  }

  async #writeConfiguration(key: keyof typeof KINDS): Promise<KubeObject> {
    const { write } = this.#module.store;
    const type = { apiVersion: ADMISSION, kind: KINDS[key] };
    const webhooks = [...this.#routes[key]]
      .sort(([, a], [, b]) => compareBytes(a.name, b.name))
      .map(([id, config]) => webhookOf(id, config, this.#namespace));
    const { items } = await write.list({ ...type, fieldSelector: `metadata.name=${CONFIGURATION}` });
    if (items[0]) return write.update({ ...type, ...items[0], webhooks }, AS_OPERATOR);
    const created = await write.create({ ...type, metadata: { name: CONFIGURATION }, webhooks }, AS_OPERATOR);
    this.#foreseeRestart(type.kind);
    return created;
  }

  /** Every later start is an update, so the least role has to allow that too. */
  #foreseeRestart(kind: string): void {
    const { store, cautions } = this.#module;
    const { group, plural } = store.resolve(ADMISSION, kind);
    try {
      store.authorize({ verb: "update", group, resource: plural, subresource: "", namespace: "", name: CONFIGURATION });
    } catch (error) {
      if (!isApiError(error, "Forbidden")) throw error;
      cautions.warn(`the operator would start once, and exit at every restart: ${error.message}`);
    }
  }

  async #writeConversion(name: string): Promise<KubeObject> {
    const { store } = this.#module;
    const names = [...store.objects(store.resolve(CRD.apiVersion, CRD.kind))].map(({ metadata }) => metadata.name);
    if (!names.includes(name)) {
      throw new RunError(
        "cluster",
        `A conversion binding is for the CRD "${name}", which is not in the cluster. The operator would wait 15 minutes for it, and exit. Give its manifest in crds or in the state.${didYouMean(name, names)}`,
      );
    }
    const crd = await store.write.get({ ...CRD, name });
    const spec = { ...specOf(crd), conversion: conversionOf(name, this.#namespace) };
    return store.write.update({ ...crd, spec }, AS_OPERATOR);
  }

  #restore(written: KubeObject): void {
    const { store } = this.#module;
    const now = store.find(store.resolve(written.apiVersion, written.kind), "", written.metadata.name);
    const { conversion = null } = specOf(written);
    if (written.kind !== CRD.kind) {
      if (!now) store.seed(written);
    } else if (now && !deepEqual(specOf(now).conversion, conversion)) {
      store.seed({ ...now, spec: { ...specOf(now), conversion } });
    }
  }

  #watch(): void {
    this.#stopWatching = this.#module.store.subscribe((change) => this.#warnIfLost(change));
  }

  #warnIfLost({ kind, before, after }: StoreChange): void {
    const name = before?.metadata.name;
    if (!this.#written.some((written) => written.kind === kind && written.metadata.name === name)) return;
    const isLost = kind === CRD.kind ? after && !(specOf(after).conversion as JsonObject | undefined)?.webhook : !after;
    if (!isLost) return;
    this.#module.cautions.warn(
      `the ${kind} ${name} ${after ? "lost its conversion webhook" : "is gone"}, so the API server no longer calls the hook. The operator registers only when it starts: start again, or set the state with kubeStateSet, which keeps the registration.`,
    );
  }
}
