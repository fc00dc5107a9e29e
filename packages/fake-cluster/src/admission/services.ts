import type { JsonObject } from "@hookrig/manifests";
import { InputError, isObject, refuseUnknownKeys } from "@hookrig/manifests/internal";

/** The Service that a webhook's `clientConfig` names. */
export interface WebhookService {
  namespace: string;
  name: string;
}

/** Takes an AdmissionReview or a ConversionReview and the path that it was sent to, and gives the review that answers. */
export type WebhookHandler = (review: JsonObject, path: string) => object | Promise<object>;

/** The Services that are answered in this process. */
export class WebhookServices {
  #handlers: Map<string, WebhookHandler> | undefined;

  add(service: WebhookService, handler: WebhookHandler): () => void {
    const isName = (value: unknown) => typeof value === "string" && value !== "";
    if (!isObject(service) || !isName(service.namespace) || !isName(service.name) || typeof handler !== "function")
      throw new InputError(
        'webhook takes a Service and a function: webhook({ namespace: "ops", name: "guard" }, answer).',
      );
    refuseUnknownKeys(service, ["namespace", "name"], "webhook");
    const key = keyOf(service);
    this.#handlers ??= new Map();
    this.#handlers.set(key, handler);
    return () => {
      if (this.#handlers?.get(key) === handler) this.#handlers.delete(key);
    };
  }

  find(service: WebhookService): WebhookHandler | undefined {
    return this.#handlers?.get(keyOf(service));
  }

  clear(): void {
    this.#handlers = undefined;
  }
}

function keyOf({ namespace, name }: WebhookService): string {
  return `${namespace}/${name}`;
}
