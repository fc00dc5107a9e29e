import type { ConversionResponse, Json, JsonObject, KubeObject } from "@hookrig/core";
import { isObject } from "@hookrig/manifests/internal";
import type { Cautions } from "../mode/cautions";
import { RunRecord } from "../run/run-record";
import { RunError } from "../run-error";
import { findChains, gapIn, rivalIn } from "./chain";
import type { ReviewRunner } from "./review-runner";
import { describeRoute, type Link } from "./routes";
import { conversionLimit } from "./time-limit";

type Result = Omit<ConversionResponse, "uid">;

const NO_ANSWER = 'the hook wrote no answer to CONVERSION_RESPONSE_PATH. Write {"convertedObjects": […]}.';

/** Runs the links that lead to the desired version, each on all the objects that the one before it gave. */
export function convert(
  crdName: string,
  links: Link[],
  request: JsonObject,
  runner: ReviewRunner,
  cautions: Cautions,
): Promise<Result> {
  const { nesting } = runner;
  const desired = String(request.desiredAPIVersion);
  const sent = request.objects as Json[] | null;
  return runner.open(conversionLimit(crdName), async (open) => {
    if (nesting.endless) return failure(`hookrig: ${nesting.endless}`);
    let objects = sent;
    let last: RunRecord | undefined;
    let failedMessage: string | undefined;
    const fail = (excuse: string, error: Error) => {
      runner.conclude(last ?? new RunRecord(""), { excuse, error });
      return failure(excuse);
    };

    for (const link of versionsOf(sent).flatMap((version) => chainFor(links, version, desired, cautions))) {
      if (last) runner.conclude(last);
      const { fromVersion, toVersion } = link;
      const review = { request: { ...request, objects } };
      const { record, answer } = await runner.run(link, { fromVersion, toVersion, review }, open);
      last = record;
      if (nesting.endless) return fail(`hookrig: ${nesting.endless}`, new RunError("review", nesting.endless));
      if (record.error) return fail(`Hook failed to convert to ${desired}`, record.error);
      if (!answer.conversion)
        return fail("handle ConversionReview: hook task prop error", new RunError("review", NO_ANSWER));

      if (answer.conversion.failedMessage) {
        failedMessage ??= answer.conversion.failedMessage;
        cautions.warn(
          `${describeRoute(link)} wrote the failedMessage ${JSON.stringify(answer.conversion.failedMessage)}, which the operator never passes on: it looks only at convertedObjects. Print the reason too, so that it is in the log.`,
        );
      }
      objects = answer.conversion.convertedObjects ?? null;
      const versions = versionsOf(objects);
      if (versions.length !== 1 || versions[0] !== desired) continue;
      if (objects?.length !== sent?.length) {
        cautions.warn(
          `${describeRoute(link)} ended a conversion of ${sent?.length} objects with ${objects?.length}. The operator calls that a success, and the API server refuses it. Give back every object, in order.`,
        );
      }
      runner.conclude(record);
      return { convertedObjects: objects as KubeObject[] | null, result: { metadata: {}, status: "Success" } };
    }

    const reason = failedMessage
      ? `the hook wrote the failedMessage: ${failedMessage}`
      : whyNotConverted(versionsOf(objects), desired, last !== undefined);
    return fail(`Conversion ${crdName} to ${desired} was not successful`, new RunError("review", reason));
  });
}

export function failure(message: string): Result {
  return { convertedObjects: null, result: { metadata: {}, status: "Failure", message } };
}

function versionsOf(objects: Json[] | null): string[] {
  const versionOf = (object: Json) =>
    isObject(object) && typeof object.apiVersion === "string" ? object.apiVersion : "";
  return [...new Set(objects?.map(versionOf))];
}

/** Where the operator would pick at random, this takes a chain that has no gap. */
function chainFor(links: Link[], from: string, to: string, cautions: Cautions): Link[] {
  const chains = findChains(links, from, to);
  const sound = chains.find((chain) => !gapIn(chain));
  const gap = chains.map(gapIn).find(Boolean);
  if (gap) {
    const { link, given } = gap;
    cautions.warn(
      `to convert ${from} to ${to}, the operator ${sound ? "may hand, by chance," : "hands"} objects of ${given} to ${describeRoute(link)}, which is for ${link.fromVersion}: it compares only a part of the names. Add a conversion straight from ${from} to ${to}.`,
    );
  }
  const chain = sound ?? chains[0] ?? [];
  const { link, rival } = rivalIn(chain, links) ?? {};
  if (link && rival) {
    cautions.warn(
      `to convert ${from} to ${to} takes ${chain.length} steps, and the operator mixes up chains of more than three: it may run ${rival.fromVersion} to ${rival.toVersion} in place of ${link.fromVersion} to ${link.toVersion}. Add a conversion that shortens the chain.`,
    );
  }
  return chain;
}

function whyNotConverted(versions: string[], desired: string, hasRun: boolean): string {
  if (versions.length === 0) return hasRun ? "the hook gave no convertedObjects." : "the review has no objects.";
  const listed = versions.map((version) => JSON.stringify(version)).join(" and ");
  return hasRun
    ? `the hook's convertedObjects have the apiVersion ${listed}, and all must have "${desired}".`
    : `no binding has conversions that lead from ${listed} to "${desired}". Add them: each direction needs its own.`;
}
