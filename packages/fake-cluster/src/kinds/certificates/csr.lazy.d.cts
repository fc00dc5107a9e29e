export function loadCsr(): typeof import("@peculiar/asn1-csr");
