import { ApiError } from "@hookrig/kube-client";

const FORMS = ["Table", "PartialObjectMetadata", "PartialObjectMetadataList"] as const;

/** The form that an Accept header asks for in place of the objects themselves. */
export interface View {
  as: (typeof FORMS)[number];
  /** meta.k8s.io/v1 or meta.k8s.io/v1beta1. */
  apiVersion: string;
}

/** Undefined when the header's first acceptable choice is the plain object. */
export function requestedView(accept: string | undefined): View | undefined {
  if (!accept?.includes("as=")) return undefined;
  const choices = accept.split(",").map(parametersOf);
  for (const parameters of choices.sort((a, b) => Number(b.get("q") ?? 1) - Number(a.get("q") ?? 1))) {
    if (!parameters.has("as")) return undefined;
    const as = FORMS.find((form) => form === parameters.get("as"));
    const apiVersion = `${parameters.get("g")}/${parameters.get("v")}`;
    if (as && (apiVersion === "meta.k8s.io/v1" || apiVersion === "meta.k8s.io/v1beta1")) return { as, apiVersion };
  }
  throw notAcceptable(
    "only the following media types are accepted: application/json, application/yaml, application/vnd.kubernetes.protobuf",
  );
}

function parametersOf(choice: string): Map<string, string> {
  return new Map(Array.from(choice.matchAll(/;\s*(\w+)=([^;\s]*)/g), ([, key = "", value = ""]) => [key, value]));
}

export function notAcceptable(message: string): ApiError {
  return new ApiError({ code: 406, reason: "NotAcceptable", message });
}
