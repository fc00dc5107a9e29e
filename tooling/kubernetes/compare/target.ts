import { setTimeout as sleep } from "node:timers/promises";
import type { JsonObject } from "@hookrig/manifests";
import { creatable } from "./bodies";
import { harmless, refuseHarmful } from "./harmless";
import type { Reply } from "./outcome";
import { valueAt, withValue } from "./paths";
import type { Located } from "./samples";

/** Kinds whose status the API server itself writes, a moment after each change. */
export const SELF_UPDATING = ["CustomResourceDefinition", "APIService", "FlowSchema"];

/** An object that the cases need could not be stored. */
export class NotStored extends Error {}

/** One of the two servers. */
export class Target {
  constructor(
    private readonly fetchFn: (url: string, init: RequestInit) => Promise<Response>,
    private readonly url: string,
    /** How long its caches and controllers take to notice a write. */
    private readonly lagMs: number,
  ) {}

  dryRun(method: string, path: string, body: JsonObject): Promise<Reply> {
    return this.#send(method, `${path}?dryRun=All&fieldManager=compare`, body);
  }

  write(method: string, path: string, body: JsonObject, type?: string): Promise<Reply> {
    refuseHarmful(body);
    const force = type?.includes("apply") ? "&force=true" : "";
    return this.#send(method, `${path}?fieldManager=compare${force}`, body, type);
  }

  async read({ collection, name }: Located): Promise<JsonObject> {
    const { body } = await this.#send("GET", `${collection}/${name}`);
    return withValue(body, ["metadata", "managedFields"], undefined);
  }

  async store(one: Located): Promise<void> {
    const reply = await this.write("POST", one.collection, harmless(creatable(one.object)));
    if (reply.status !== 201) throw new NotStored(`${one.kind} ${one.name} is refused: ${reply.body.message}`);
    if (SELF_UPDATING.includes(one.kind)) await this.settle(one);
  }

  async storeStatus(one: Located): Promise<void> {
    const { object, kind, collection, name, subresources } = one;
    if (!object.status || SELF_UPDATING.includes(kind)) return;
    for (const part of ["approval", "status"].filter((candidate) => candidate in subresources)) {
      const status =
        part === "approval" ? { conditions: valueAt(object, ["status", "conditions"]) ?? [] } : object.status;
      const reply = await this.write("PUT", `${collection}/${name}/${part}`, { ...(await this.read(one)), status });
      if (reply.status !== 200) throw new NotStored(`the status of ${kind} ${name} is refused: ${reply.body.message}`);
    }
  }

  /** Waits until the object has stayed the same for the server's lag. */
  async settle(one: Located): Promise<void> {
    const version = async () => valueAt(await this.read(one), ["metadata", "resourceVersion"]);
    for (let before: unknown, now = await version(); this.lagMs > 0 && now !== before; now = await version()) {
      before = now;
      await sleep(this.lagMs);
    }
  }

  /** Deletes the object if it is there, and waits until it is gone. */
  async remove({ collection, name, kind }: Located): Promise<void> {
    const options = { gracePeriodSeconds: 0, propagationPolicy: "Background" };
    for (let tries = 0; (await this.#send("DELETE", `${collection}/${name}`, options)).status !== 404; tries++) {
      if (tries === 600) throw new NotStored(`${kind} ${name} does not go when it is deleted`);
      if (tries > 0) await sleep(100);
    }
  }

  async #send(method: string, path: string, body?: JsonObject, type = "application/json"): Promise<Reply> {
    const headers = { "content-type": type, accept: "application/json" };
    const response = await this.fetchFn(this.url + path, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    return {
      status: response.status,
      body: text.startsWith("{") ? JSON.parse(text) : { message: text },
      warning: response.headers.get("warning") ?? "",
    };
  }
}
