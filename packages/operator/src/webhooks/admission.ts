import type { AdmissionConfig, AdmissionResponse, JsonObject } from "@hookrig/core";
import type { Cautions } from "../mode/cautions";
import { RunError } from "../run-error";
import type { ReviewRun, ReviewRunner } from "./review-runner";
import { describeRoute, type Route } from "./routes";
import { admissionLimit } from "./time-limit";

type Verdict = Omit<AdmissionResponse, "uid">;

const NO_ANSWER = 'the hook wrote no answer to VALIDATING_RESPONSE_PATH. Write {"allowed": true}, or a denial.';

export function denial(code: number, message: string | undefined): Verdict {
  return { allowed: false, status: { metadata: {}, ...(message && { message }), code } };
}

/** Runs a validating or a mutating binding. Whatever goes wrong, the operator answers with a denial. */
export function admit(
  route: Route<AdmissionConfig>,
  request: JsonObject,
  runner: ReviewRunner,
  cautions: Cautions,
): Promise<Verdict> {
  const { nesting } = runner;
  return runner.open(admissionLimit(route), async (review) => {
    if (nesting.endless) return denial(500, `hookrig: ${nesting.endless}`);
    const run = await runner.run(route, { review: { request } }, review);
    const { record, answer } = run;
    const fail = (code: number, excuse: string, error: Error) => {
      runner.conclude(record, { excuse, error });
      return denial(code, excuse);
    };
    if (nesting.endless) return fail(500, `hookrig: ${nesting.endless}`, new RunError("review", nesting.endless));
    for (const surprise of runner.isClosed ? [] : surprises(route, request, run))
      cautions.warn(`${describeRoute(route)} ${surprise}`);
    if (record.error) return fail(403, "Hook failed", record.error);
    if (!answer.admission)
      return fail(500, "handle AdmissionReview: hook task prop error", new RunError("review", NO_ANSWER));

    runner.conclude(record);
    const { allowed, message, patch, warnings = [] } = answer.admission;
    return {
      ...(allowed ? { allowed } : denial(403, message)),
      ...(patch && { patch, patchType: "JSONPatch" }),
      ...(warnings.length > 0 && { warnings }),
    };
  });
}

/** Where the operator does not do as a hook's author is likely to expect. */
function* surprises(
  { binding }: Route<AdmissionConfig>,
  request: JsonObject,
  { record, answer: { admission } }: ReviewRun,
): Generator<string> {
  const { failurePolicy } = binding.config;
  if (request.dryRun && record.output.operations.length > 0 && !record.error)
    yield "wrote object patches in a dry run, and the operator applies them all the same. Write none if review.request.dryRun is true.";
  if (!admission && failurePolicy === "Ignore")
    yield "failed, and the operator turns that into a denial, which failurePolicy: Ignore does not let pass. To let it pass, catch the failure and allow the request.";
  if (admission?.allowed && admission.message)
    yield "allowed a request with a message, which nobody gets to see. Put it in warnings.";
  if (!admission?.allowed || !admission.patch) return;
  if (binding.type === "Validating")
    yield "answered with a patch, for which the API server fails the call. Move the binding to kubernetesMutating.";
  else if (!isJsonList(Buffer.from(admission.patch, "base64").toString()))
    yield "answered with a patch that is no JSON list. The operator hands it on, and the API server fails the request.";
}

function isJsonList(text: string): boolean {
  try {
    return Array.isArray(JSON.parse(text) ?? []);
  } catch {
    return false;
  }
}
