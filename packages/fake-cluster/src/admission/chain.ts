import type { KubeObject } from "@hookrig/manifests";
import type { Admission, AdmissionRequest } from "../api/admission";
import { perform, type Steps } from "../eventually";
import type { Server } from "../server";
import { ADMISSION_GROUP, hasPolicies } from "./applies";
import { mutateByPlugins, validateByPlugins } from "./built-in/index";
import { withSoundManagers } from "./managers";
import { enforcePolicies } from "./policies/enforce";
import { MutatingWebhooks } from "./webhooks/mutate";
import { askValidatingWebhooks } from "./webhooks/validate";
import { wouldAsk } from "./webhooks/would-ask";

/** The steps of admission, in the real server's order. They read their configuration from the store. */
export function admissionChain(server: Server): Admission {
  return {
    mutate: (asked) => perform(mutate(server, asked)),
    validate: (asked) => perform(validate(server, asked)),
  };
}

/** If a webhook changes the object, all steps get one more round. */
function* mutate(server: Server, asked: AdmissionRequest): Steps<KubeObject | undefined> {
  const webhooks = new MutatingWebhooks(server);
  let { object } = asked;
  for (let round = 1; round <= 2; round++) {
    object = mutateByPlugins(server, { ...asked, object });
    if (!isExempt(asked)) object = yield* webhooks.round({ ...asked, object });
    if (!webhooks.haveChanged) break;
  }
  return object && object !== asked.object ? withSoundManagers(object, asked) : undefined;
}

function* validate(server: Server, asked: AdmissionRequest): Steps<void> {
  validateByPlugins(server, asked, "first");
  if (hasPolicies(server)) yield* enforcePolicies(server, asked);
  server.observer?.onWrite(describe(asked), (webhook) => wouldAsk(server, asked, webhook));
  if (!isExempt(asked)) yield* askValidatingWebhooks(server, asked);
  validateByPlugins(server, asked, "last");
}

function describe({ operation, request, name }: AdmissionRequest): string {
  return `the ${operation} of the ${request.resource.kind} ${JSON.stringify(name)}`;
}

/** No webhook can keep itself, another or a policy from being mended. */
function isExempt({ request }: AdmissionRequest): boolean {
  return request.resource.group === ADMISSION_GROUP;
}
