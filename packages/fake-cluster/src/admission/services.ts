import type { JsonObject } from "@hookrig/manifests";
import { InputError, isObject, printable, refuseUnknownKeys, warnOnce } from "@hookrig/manifests/internal";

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
  #unserved: { listener: (message: string) => void; told: Set<string> } | undefined;
  #reviews = 0;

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

  /** For a review. It is counted apart from the uids of objects, which so do not depend on webhooks. */
  nextUid(): string {
    return `00000000-0000-4000-9000-${(++this.#reviews).toString(16).padStart(12, "0")}`;
  }

  /** Until the result is called, the listener hears what would be printed, each thing once. It replaces any earlier one. */
  onUnserved(listener: (message: string) => void): () => void {
    const own = { listener, told: new Set<string>() };
    this.#unserved = own;
    return () => {
      if (this.#unserved === own) this.#unserved = undefined;
    };
  }

  tellUnserved(message: string): void {
    if (!this.#unserved) warnOnce(printable(message));
    else if (!this.#unserved.told.has(message)) {
      this.#unserved.told.add(message);
      this.#unserved.listener(message);
    }
  }

  clear(): void {
    this.#handlers = undefined;
  }
}

function keyOf({ namespace, name }: WebhookService): string {
  return `${namespace}/${name}`;
}
