// Paths within the fake cluster's `src`, with no extension.

const ON_DEMAND = [
  "admission/",
  "auth/",
  "conversion/",
  "http/",
  "kinds/",
  "openapi/",
  "protobuf/",
  "strategic-merge/",
  "system-objects/",
  "tables/",
  "webhook-client/",
];

/** What any cluster needs, or what only tells whether more is needed. */
const AT_ONCE = [
  /^admission\/(applies|plugin-concerns|services|policies\/tables)$/,
  /^auth\/(gate|question|request-question|token-header|user|write-checks)$/,
  /^kinds\/([^/]+|[^/]+\/index|core\/namespace-names|core\/string-data|shared\/field-checks\/metadata)$/,
];

export function isOnDemand(file: string): boolean {
  return ON_DEMAND.some((folder) => file.startsWith(folder)) && !AT_ONCE.some((pattern) => pattern.test(file));
}
