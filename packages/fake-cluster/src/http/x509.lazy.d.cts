export function loadX509(): {
  asn1: typeof import("@peculiar/asn1-schema");
  x509: typeof import("@peculiar/asn1-x509");
};
