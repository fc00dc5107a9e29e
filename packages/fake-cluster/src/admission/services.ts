import type {
  AdmissionResponse,
  AdmissionReview,
  ConversionResponse,
  ConversionReview,
  ReviewAnswer,
} from "@hookrig/kube-client";
import type { JsonObject } from "@hookrig/manifests";
import { InputError, isObject, printable, refuseUnknownKeys } from "@hookrig/manifests/internal";

/** The Service that a webhook's `clientConfig` names. */
export interface WebhookService {
  namespace: string;
  name: string;
}

type AnswerTo<Asked> = Required<ReviewAnswer<Asked extends ConversionReview ? ConversionResponse : AdmissionResponse>>;

/** Takes a review and the path that it was sent to, and gives the review that answers. */
export type WebhookHandler<Asked extends AdmissionReview | ConversionReview = AdmissionReview> = (
  review: Asked,
  path: string,
) => AnswerTo<Asked> | Promise<AnswerTo<Asked>>;

/** A handler as it is called: nothing that it gives is trusted. */
export type JsonHandler = (review: JsonObject, path: string) => unknown;

export interface Served {
  handler: JsonHandler;
  /** An operator has its own limit on nesting, and its own warnings. */
  isOperator: boolean;
}

/** The Services that are answered in this process. */
export class WebhookServices {
  #handlers: Map<string, Served> | undefined;
  #unserved: { listener: (message: string) => void; told: Set<string> } | undefined;
  #printed: Set<string> | undefined;
  #abandonment: Set<() => void> | undefined;
  #reviews = 0;

  add(service: WebhookService, served: Served): () => void {
    const isName = (value: unknown) => typeof value === "string" && value !== "";
    if (
      !isObject(service) ||
      !isName(service.namespace) ||
      !isName(service.name) ||
      typeof served.handler !== "function"
    )
      throw new InputError(
        'webhook takes a Service and a function: webhook({ namespace: "ops", name: "guard" }, answer).',
      );
    refuseUnknownKeys(service, ["namespace", "name"], "webhook");
    const key = keyOf(service);
    this.#handlers ??= new Map();
    this.#handlers.set(key, served);
    return () => {
      if (this.#handlers?.get(key) === served) this.#handlers.delete(key);
    };
  }

  find(service: WebhookService): Served | undefined {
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

  /** Tells of what is not in force, once for each `subject` in this cluster. */
  tellUnserved(message: string, subject = message): void {
    this.#printed ??= new Set();
    const told = this.#unserved?.told ?? this.#printed;
    if (told.has(subject)) return;
    told.add(subject);
    if (this.#unserved) this.#unserved.listener(message);
    else console.warn(`hookrig: ${printable(message)}`);
  }

  /** For a review that is pending, until the result is called. */
  onAbandoned(listener: () => void): () => void {
    this.#abandonment ??= new Set();
    this.#abandonment.add(listener);
    return () => this.#abandonment?.delete(listener);
  }

  /** The reviews that are pending go on, but keep the process alive no longer. */
  abandonPending(): void {
    for (const listener of this.#abandonment ?? []) listener();
    this.#abandonment = undefined;
  }

  clear(): void {
    this.#handlers = undefined;
    this.#printed = undefined;
    this.abandonPending();
  }
}

function keyOf({ namespace, name }: WebhookService): string {
  return `${namespace}/${name}`;
}
