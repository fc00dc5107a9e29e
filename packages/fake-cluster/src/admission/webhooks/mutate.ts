import type { KubeObject } from "@hookrig/manifests";
import { deepEqual } from "@hookrig/manifests/internal";
import type { AdmissionRequest } from "../../api/admission";
import type { Steps } from "../../eventually";
import type { Server } from "../../server";
import { MUTATORS } from "../applies";
import { inVersion } from "../targets";
import { ask } from "./ask";
import { storedWebhooks, type Webhook } from "./configurations";
import { invocationOf } from "./invocation";
import { patchedBy } from "./patch";

/** The mutating webhooks of one write, which remember for a second round who has seen what. */
export class MutatingWebhooks {
  /** Whether a patch has changed the object. */
  haveChanged = false;
  /** Those that may be asked again: the ones that have seen the object as it is, and the ones that have not. */
  readonly #upToDate = new Set<Webhook>();
  readonly #behind = new Set<Webhook>();
  #lastOutput: KubeObject | undefined;

  constructor(private readonly server: Server) {}

  /** Asks one after the other, and gives the object that they leave. */
  *round(request: AdmissionRequest): Steps<KubeObject | undefined> {
    const { server } = this;
    const isSecond = this.haveChanged;
    let { object } = request;
    if (isSecond && !deepEqual(object, this.#lastOutput)) this.#noteChange();
    for (const webhook of storedWebhooks(server, MUTATORS)) {
      const invocation = yield* invocationOf(server, webhook, { ...request, object });
      if (!invocation || (isSecond && !this.#behind.has(webhook))) continue;
      const operations = yield* ask(invocation, server.webhookServices.nextUid(), true);
      if (operations.length > 0) {
        const { patched, isChanged } = patchedBy(server, invocation, operations);
        if (isChanged || (!this.haveChanged && hasFreshManager(request))) this.#noteChange();
        if (isChanged && object) object = yield* inVersion(request.request, patched, object.apiVersion);
      }
      if (webhook.isReinvoked) this.#upToDate.add(webhook);
    }
    this.#lastOutput = object;
    return object;
  }

  #noteChange(): void {
    this.haveChanged = true;
    for (const webhook of this.#upToDate) this.#behind.add(webhook);
    this.#upToDate.clear();
  }
}

/**
 * A built-in object holds the time of its writer's managedFields entry in nanoseconds, which JSON drops. So on the real
 * server the first patch of a write counts as a change, whatever it does.
 */
function hasFreshManager({ request, object, oldObject }: AdmissionRequest): boolean {
  return request.resource.builtIn && Boolean(object?.metadata.managedFields?.length) && !deepEqual(object, oldObject);
}
