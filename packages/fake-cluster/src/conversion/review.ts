import { ApiError } from "@hookrig/kube-client";
import type { JsonObject, KubeObject } from "@hookrig/manifests";
import { type Steps, settled } from "../eventually";
import { Field } from "../fields/field";
import { asObject, withMetadata } from "../json";
import { callWebhook } from "../webhook-client/call";
import type { Endpoint } from "../webhook-client/endpoint";
import { CallFailure } from "../webhook-client/failure";
import { asGoType, type Expected, envelopeProblem, type GoType, STATUS, typeText } from "../webhook-client/reviews";
import { convertedProblem } from "./converted";

/** A definition cannot name one. This is that of the real server's client. */
const TIMEOUT_SECONDS = 30;
const RESPONSE: GoType = {
  struct: "ConversionResponse",
  fields: { uid: "string", convertedObjects: { list: "any" }, result: STATUS },
};

interface Call {
  endpoint: Endpoint;
  /** A fixture may list none. */
  reviewVersions: string[];
  uid: string;
}

/** The real server gives no reason with it. */
export function conversionFailure(message: string, cause?: unknown): ApiError {
  return Object.assign(new ApiError({ code: 500, message }), cause !== undefined && { cause });
}

/** Sends one ConversionReview, for objects of one version. Gives them as the webhook did, or throws an ApiError. */
export function* convertByWebhook(call: Call, objects: KubeObject[], desiredAPIVersion: string): Steps<KubeObject[]> {
  const { endpoint, reviewVersions, uid } = call;
  const version = reviewVersions.length === 0 ? "v1" : reviewVersions.find((one) => one === "v1" || one === "v1beta1");
  if (!version) throw conversionFailure("no supported conversion review versions");
  const type = { kind: "ConversionReview", apiVersion: `apiextensions.k8s.io/${version}` };
  const response = { uid: "", convertedObjects: null, result: { metadata: {} } };
  const subject = `conversion webhook for ${typeText(objects[0] as KubeObject)}`;
  let converted: Field[];
  try {
    const review = { ...type, request: { uid, desiredAPIVersion, objects }, response };
    converted = objectsIn(yield* settled(callWebhook(endpoint, review, TIMEOUT_SECONDS)), { ...type, uid });
  } catch (error) {
    throw error instanceof CallFailure ? conversionFailure(`${subject} failed: ${error.message}`, error.cause) : error;
  }
  if (converted.length !== objects.length) {
    throw conversionFailure(`${subject} returned ${converted.length} objects, expected ${objects.length}`);
  }
  return converted.map((one, index) => {
    const problem = convertedProblem(one, objects[index] as KubeObject, desiredAPIVersion, index);
    if (problem) throw conversionFailure(`${subject} returned ${problem}`);
    const object = asObject(one.value as JsonObject);
    const { labels, annotations } = object.metadata;
    return withMetadata(object, { labels: labels ?? undefined, annotations: annotations ?? undefined });
  });
}

function objectsIn(answer: JsonObject, expected: Expected): Field[] {
  const decoded = asGoType(answer.response ?? null, RESPONSE, "ConversionReview", ["response"]);
  const response = Field.of({ decoded }).at("decoded");
  const status = response.at("result.status").text;
  let problem = expected.apiVersion.endsWith("/v1") ? envelopeProblem(answer, expected, "type") : undefined;
  if (!response.isSet) problem ??= "no response provided";
  if (status !== "Success") {
    problem ??= response.at("result.message").text || `response.result.status was '${status}', not 'Success'`;
  }
  if (problem) throw new CallFailure(problem);
  return response.each("convertedObjects");
}
