// The ways in which a `submit` tests less than it seems to.
import type { Module } from "@hookrig/operator/internal";
import type { Expectation } from "../format/types";
import type { Write } from "./read-submission";
import type { Outcome } from "./run-hook";
import { identityOf, type Reply } from "./submit";

const BY_ADMISSION = /admission webhook "|failed calling webhook "|ValidatingAdmissionPolicy '/;

/** A field that the server drops is a slip, unless the case expects its warning. */
export function unknownFieldsOf(
  { verb, object }: Write,
  module: Module,
  reply: Reply,
  expected: Expectation[],
): string[] {
  if (verb === "delete") return [];
  const texts = expected.flatMap(({ warnings = [] }) => warnings);
  const meant = reply.warnings.filter((warning) => texts.some((text) => warning.includes(text)));
  const { store } = module.state;
  const resource = store.resolve(object.apiVersion, object.kind);
  return store
    .describeUnknownFields(resource, object)
    .filter((field) => !meant.some((warning) => field.includes(warning)))
    .map((field) => `this ${resource.kind} ${field} If that is the point, expect warnings: [unknown field].`);
}

/** A refusal that came before a binding's turn may pass for its denial. A case that counts the runs knows better. */
export function unaskedBindings(
  write: Write,
  { webhooks, state }: Module,
  { reply, outcome, expected }: { reply: Reply; outcome: Outcome; expected: Expectation[] },
): string[] {
  const { denied } = reply;
  if (!webhooks || denied === undefined || BY_ADMISSION.test(denied) || outcome.errors.length > 0) return [];
  if (expected.some(({ runs }) => runs !== undefined)) return [];
  return webhooks.missed
    .bindingsFor(state.store.as(identityOf(write)), write.verb, write.object)
    .filter((name) => !outcome.runs.some((run) => run.startsWith(`${name} `)))
    .map(
      (name) =>
        `the binding "${name}" was not asked, since the API server itself refused the write: ${denied}\nMend that to test the hook, or if that is the point, expect "runs: ${outcome.runs.length}".`,
    );
}
