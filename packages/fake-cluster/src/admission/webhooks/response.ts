import { ApiError } from "@hookrig/kube-client";
import type { StatusDetails } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject, quote } from "@hookrig/manifests/internal";
import { internalError } from "../../api/errors";
import { Field } from "../../fields/field";
import { CallFailure } from "../../webhook-client/failure";
import {
  asGoType,
  type Expected,
  envelopeProblem,
  type GoType,
  jsonTypeOf,
  STATUS,
} from "../../webhook-client/reviews";

export interface Response {
  allowed: boolean;
  status: Field;
  warnings: string[];
  /** JSON text, or empty. */
  patch: string;
  patchType: string;
}

const RESPONSE: GoType = {
  struct: "AdmissionResponse",
  fields: {
    uid: "string",
    allowed: "bool",
    status: STATUS,
    patch: "[]uint8",
    patchType: "string",
    auditAnnotations: { map: "string" },
    warnings: { list: "string" },
  },
};

function decodedResponse({ response = null }: JsonObject): Field {
  try {
    return Field.of({ response: asGoType(response, RESPONSE, "AdmissionReview", ["response"]) }).at("response");
  } catch (error) {
    throw error instanceof CallFailure ? error.within("failed to call webhook") : error;
  }
}

/** Throws a CallFailure on an answer that the real server would not take. */
export function responseIn(answer: JsonObject, expected: Expected & { isMutating: boolean }): Response {
  const response = decodedResponse(answer);
  const patch = expected.isMutating ? Buffer.from(response.at("patch").text, "base64").toString() : "";
  // The older version checks nothing but that there is a response.
  const isChecked = expected.apiVersion.endsWith("/v1");
  let problem = response.isSet ? undefined : "webhook response was absent";
  if (isChecked) problem ??= envelopeProblem(answer, expected, "uid") ?? patchProblem(response, expected.isMutating);
  if (problem) throw new CallFailure(`received invalid webhook response: ${problem}`);
  return {
    allowed: response.at("allowed").isTrue,
    status: response.at("status"),
    warnings: response.each("warnings").map(({ text }) => text),
    patch,
    patchType: isChecked ? response.at("patchType").text : "JSONPatch",
  };
}

function patchProblem(response: Field, isMutating: boolean): string | undefined {
  const [hasPatch, type] = [response.at("patch").exists, response.at("patchType")];
  if (!isMutating) {
    if (hasPatch) return "validating webhook may not return response.patch";
    return type.isSet ? "validating webhook may not return response.patchType" : undefined;
  }
  if (hasPatch && !type.isSet) return "webhook returned response.patch but not response.patchType";
  if (!hasPatch && type.isSet) return "webhook returned response.patchType but not response.patch";
  return type.value === "" ? 'webhook returned invalid response.patchType of ""' : undefined;
}

export function operationsOf({ patch, patchType }: Response): JsonObject[] {
  if (patch === "") return [];
  const undecodable = (why: string) => new CallFailure(`received undecodable patch in webhook response: ${why}`);
  let operations: Json;
  try {
    operations = JSON.parse(patch) ?? [];
  } catch (error) {
    throw undecodable((error as Error).message);
  }
  if (!Array.isArray(operations))
    throw undecodable(`json: cannot unmarshal ${jsonTypeOf(operations)} into Go value of type jsonpatch.Patch`);
  if (!operations.every(isObject)) throw undecodable("it is not a list of operations");
  if (operations.length > 0 && patchType !== "JSONPatch")
    throw new CallFailure(`unsupported patch type ${quote(patchType)}`);
  return operations;
}

/** The webhook's own code, reason and details reach the client. */
export function denialOf(name: string, status: Field): ApiError {
  const reason = status.at("reason").text;
  const why = status.at("message").text || reason;
  const message = `admission webhook ${quote(name)} denied the request${why ? `: ${why}` : " without explanation"}`;
  const code = Math.max(status.at("code").number ?? 0, 400);
  if (code > 599) return internalError(`${message} (with the code ${code}, which is no HTTP status)`);
  const details = status.at("details").value as StatusDetails | undefined;
  return new ApiError({ code, message, ...(reason && { reason }), ...(details && { details }) });
}
