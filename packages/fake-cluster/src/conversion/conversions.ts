import type { ApiError } from "@hookrig/kube-client";
import { isApiError } from "@hookrig/kube-client";
import type { KubeObject } from "@hookrig/manifests";
import { perform, type Steps } from "../eventually";
import { Field } from "../fields/field";
import { withMetadata } from "../json";
import { Unconverted, unconvertible } from "../registry/conversions";
import type { Conversions, Resource } from "../registry/resource";
import type { Server } from "../server";
import { endpointOf } from "../webhook-client/endpoint";
import { conversionFailure, convertByWebhook } from "./review";

const MOST_IN_A_REVIEW = 500;

/** A copy of the resource for one request, which can be converted; or the resource itself, if nobody serves its webhook. */
export function withConversions(server: Server, resource: Resource): Resource {
  const webhook = Field.of(server.registry.definition(resource.table)?.spec?.conversion ?? {}).at("webhook");
  if (!endpointOf(server.webhookServices, webhook.at("clientConfig"))) return resource;
  return { ...resource, conversions: new Answers(server, webhook, server.registry.versionsOf(resource.table)) };
}

class Answers implements Conversions {
  /** By what was sent, since work that runs again makes its objects anew. */
  readonly #known = new Map<string, KubeObject | ApiError>();

  constructor(
    private readonly server: Server,
    private readonly webhook: Field,
    readonly versions: readonly Resource[],
  ) {}

  of(object: KubeObject, apiVersion: string): KubeObject {
    if (object.apiVersion === apiVersion) return object;
    const answer = this.#known.get(keyOf(object, apiVersion));
    if (!answer) throw new Unconverted(() => perform(this.#ask([object], apiVersion)));
    if (isApiError(answer)) throw answer;
    // Of the metadata, a webhook can change only these.
    const { labels, annotations } = answer.metadata;
    return { ...answer, metadata: withMetadata(object, { labels, annotations }).metadata };
  }

  need(objects: readonly KubeObject[], apiVersion: string): void {
    const unknown = objects.filter((one) => one.apiVersion !== apiVersion && !this.#known.has(keyOf(one, apiVersion)));
    if (unknown.length > 0) throw new Unconverted(() => perform(this.#ask(unknown, apiVersion)));
  }

  forget(): void {
    this.#known.clear();
  }

  /** A review holds objects of one version, as webhooks are used to. */
  *#ask(objects: readonly KubeObject[], apiVersion: string): Steps<void> {
    for (const from of new Set(objects.map((one) => one.apiVersion))) {
      const alike = objects.filter((one) => one.apiVersion === from);
      for (let at = 0; at < alike.length; at += MOST_IN_A_REVIEW) {
        const batch = alike.slice(at, at + MOST_IN_A_REVIEW).map(asSent);
        const answers = yield* this.#review(batch, from, apiVersion);
        for (const [index, object] of batch.entries()) {
          this.#known.set(keyOf(object, apiVersion), isApiError(answers) ? answers : (answers[index] as KubeObject));
        }
      }
    }
  }

  *#review(objects: KubeObject[], from: string, to: string): Steps<KubeObject[] | ApiError> {
    if (!this.versions.some(({ apiVersion }) => apiVersion === from)) {
      return conversionFailure(`request to convert CR from an invalid group/version: ${from}`);
    }
    const { webhookServices } = this.server;
    // A watch may outlive the handler that it began with.
    const endpoint = endpointOf(webhookServices, this.webhook.at("clientConfig"));
    if (!endpoint) return unconvertible(objects[0] as KubeObject, to);
    const reviewVersions = this.webhook.each("conversionReviewVersions").map(({ text }) => text);
    try {
      return yield* convertByWebhook({ endpoint, reviewVersions, uid: webhookServices.nextUid() }, objects, to);
    } catch (error) {
      if (isApiError(error)) return error;
      throw error;
    }
  }
}

/** The real server converts an object on its way into and out of etcd, where it has no version. */
function asSent(object: KubeObject): KubeObject {
  return withMetadata(object, { resourceVersion: undefined });
}

function keyOf(object: KubeObject, apiVersion: string): string {
  return apiVersion + JSON.stringify(asSent(object));
}
