import type { AdmissionRequest } from "../../api/admission";
import { isPromise, perform, type Steps, settled } from "../../eventually";
import type { Server } from "../../server";
import { VALIDATORS } from "../applies";
import { ask } from "./ask";
import { storedWebhooks } from "./configurations";
import { type Invocation, invocationOf } from "./invocation";

/** All are asked at once, and waited for. The real server tells the refusal that came first; this, the first in order. */
export function* askValidatingWebhooks(server: Server, asked: AdmissionRequest): Steps<void> {
  const due: Invocation[] = [];
  for (const webhook of storedWebhooks(server, VALIDATORS)) {
    const invocation = yield* invocationOf(server, webhook, asked);
    if (invocation) due.push(invocation);
  }
  const calls = due.map((invocation) => perform(outcomeOf(invocation, server.webhookServices.nextUid())));
  const outcomes = yield* settled(calls.some(isPromise) ? Promise.all(calls) : (calls as Outcome[]));
  for (const outcome of outcomes) if (outcome) throw outcome.error;
}

type Outcome = { error: unknown } | undefined;

function* outcomeOf(invocation: Invocation, uid: string): Steps<Outcome> {
  try {
    yield* ask(invocation, uid, false);
    return undefined;
  } catch (error) {
    return { error };
  }
}
