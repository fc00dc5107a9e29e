import type { AdmissionConfig, JsonObject } from "@hookrig/core";

// What shell-operator registers, under its default names.

export const CONFIGURATION = "shell-operator-hooks-hooks";
export const SERVICES = { admission: "shell-operator-validating-svc", conversion: "shell-operator-conversion-svc" };
export const DEFAULT_TIMEOUT_SECONDS = 10;

const REVIEW_VERSIONS = ["v1", "v1beta1"];

// The API server wants a certificate that parses. No review crosses a socket, and this one's key was never kept.
const CERTIFICATE = `-----BEGIN CERTIFICATE-----
MIIBJzCB2qADAgECAgEBMAUGAytlcDASMRAwDgYDVQQDDAdob29rcmlnMCAXDTI2
MTIyMTEwMzE0OFoYDzIxMjYxMTI3MTAzMTQ4WjASMRAwDgYDVQQDDAdob29rcmln
MCowBQYDK2VwAyEA7kj0pcw7Apk/CJRyLm771K6V/boAzu7r2/641SvBacSjUzBR
MB0GA1UdDgQWBBQ9gX4Wsiah83ZBsYKgM2nOyjzJuTAfBgNVHSMEGDAWgBQ9gX4W
siah83ZBsYKgM2nOyjzJuTAPBgNVHRMBAf8EBTADAQH/MAUGAytlcANBAOzJGGbB
HBbN2UJq6EgFu0lGkt/cbHqw+h2lF+OvkIiJ54etEjrsUsfrCfn8xckgrgZzwcRC
AVQKfzJLh8f0UAk=
-----END CERTIFICATE-----
`;

function clientConfig(namespace: string, name: string, path: string): JsonObject {
  return { service: { namespace, name, path }, caBundle: btoa(CERTIFICATE) };
}

/** An item of a configuration's `webhooks`. */
export function webhookOf(id: string, config: AdmissionConfig, namespace: string): object {
  return {
    name: config.name,
    clientConfig: clientConfig(namespace, SERVICES.admission, `/hooks/${id}`),
    rules: config.rules,
    failurePolicy: config.failurePolicy ?? "Fail",
    matchPolicy: "Equivalent",
    namespaceSelector: config.namespace?.labelSelector,
    objectSelector: config.labelSelector,
    sideEffects: config.sideEffects ?? "None",
    timeoutSeconds: config.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
    admissionReviewVersions: REVIEW_VERSIONS,
    matchConditions: config.matchConditions?.map(({ name, expression }) => ({ name, expression })),
  };
}

/** A CRD's `spec.conversion`. */
export function conversionOf(crdName: string, namespace: string): JsonObject {
  return {
    strategy: "Webhook",
    webhook: {
      clientConfig: clientConfig(namespace, SERVICES.conversion, `/${crdName}`),
      conversionReviewVersions: REVIEW_VERSIONS,
    },
  };
}
