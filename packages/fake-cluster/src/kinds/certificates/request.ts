import type { KeyObject } from "node:crypto";
import type { CertificationRequest } from "@peculiar/asn1-csr";
import { loadX509 } from "../../http/x509.lazy.cjs";
import { pemBlocks } from "../shared/pem";
import { loadCsr } from "./csr.lazy.cjs";

// The PKCS #10 request in a CertificateSigningRequest, as Go's crypto/x509 judges it.

const RSA_PSS = "1.2.840.113549.1.1.10";
const MD5_WITH_RSA = "1.2.840.113549.1.1.4";
const ORGANIZATION = "2.5.4.10";

/** By their identifiers, the signatures that Go verifies. PSS names its hash in parameters, so each is tried. */
const SIGNATURES: Record<string, [key: string, ...hashes: (string | null)[]]> = {
  "1.2.840.113549.1.1.5": ["rsa", "sha1"],
  "1.3.14.3.2.29": ["rsa", "sha1"],
  "1.2.840.113549.1.1.11": ["rsa", "sha256"],
  "1.2.840.113549.1.1.12": ["rsa", "sha384"],
  "1.2.840.113549.1.1.13": ["rsa", "sha512"],
  [RSA_PSS]: ["rsa", "sha256", "sha384", "sha512"],
  "1.2.840.10045.4.1": ["ec", "sha1"],
  "1.2.840.10045.4.3.2": ["ec", "sha256"],
  "1.2.840.10045.4.3.3": ["ec", "sha384"],
  "1.2.840.10045.4.3.4": ["ec", "sha512"],
  "1.3.101.112": ["ed25519", null],
};
const CURVES = ["secp224r1", "prime256v1", "secp384r1", "secp521r1"];
const FAILURES: Record<string, string> = {
  rsa: "crypto/rsa: verification error",
  ec: "x509: ECDSA verification failure",
  ed25519: "x509: Ed25519 verification failure",
};
const UNIMPLEMENTED = "x509: cannot verify signature: algorithm unimplemented";

/** The request, or why it cannot be read. */
function readRequest(base64: string): CertificationRequest | string {
  const [block] = pemBlocks(base64);
  if (block?.label !== "CERTIFICATE REQUEST") return "PEM block type must be CERTIFICATE REQUEST";
  const { AsnConvert } = loadX509().asn1;
  const { CertificationRequest } = loadCsr();
  try {
    return AsnConvert.parse(block.bytes, CertificationRequest);
  } catch {
    return "asn1: structure error: the PEM block holds no certificate request";
  }
}

function publicKeyOf({ certificationRequestInfo }: CertificationRequest): KeyObject | undefined {
  const key = Buffer.from(loadX509().asn1.AsnConvert.serialize(certificationRequestInfo.subjectPKInfo));
  try {
    return process.getBuiltinModule("node:crypto").createPublicKey({ key, format: "der", type: "spki" });
  } catch {
    return undefined;
  }
}

export function requestProblem(base64: string): string | undefined {
  const request = readRequest(base64);
  if (typeof request === "string") return request;
  const key = publicKeyOf(request);
  if (!key) return "x509: malformed public key";
  const { namedCurve, modulusLength = 1024 } = key.asymmetricKeyDetails ?? {};
  if (namedCurve && !CURVES.includes(namedCurve)) return "x509: unsupported elliptic curve";
  const { algorithm } = request.signatureAlgorithm;
  if (algorithm === MD5_WITH_RSA) return "x509: cannot verify signature: insecure algorithm MD5-RSA";
  const [type, ...hashes] = SIGNATURES[algorithm] ?? [];
  if (!type || type !== key.asymmetricKeyType) return UNIMPLEMENTED;
  if (modulusLength < 1024)
    return `crypto/rsa: ${modulusLength}-bit keys are insecure (see https://go.dev/pkg/crypto/rsa#hdr-Minimum_key_size)`;

  const { verify, constants } = process.getBuiltinModule("node:crypto");
  const pss = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants.RSA_PSS_SALTLEN_DIGEST };
  const signed = new Uint8Array(request.certificationRequestInfoRaw ?? new ArrayBuffer(0));
  const isSound = hashes.some((hash) =>
    verify(hash, signed, { key, ...(algorithm === RSA_PSS && pss) }, new Uint8Array(request.signature)),
  );
  if (isSound) return undefined;
  // Go does not know PSS with a salt of another length than its hash.
  return algorithm === RSA_PSS ? UNIMPLEMENTED : FAILURES[type];
}

/** The groups that a client certificate would give. A request that cannot be read has none. */
export function requestedOrganizations(base64: string): string[] {
  const request = readRequest(base64);
  if (typeof request === "string") return [];
  return [...request.certificationRequestInfo.subject]
    .flatMap((names) => [...names])
    .flatMap(({ type, value }) => (type === ORGANIZATION ? value.toString() : []));
}
