import type { KeyObject, X509Certificate } from "node:crypto";
import { type PemBlock, pemBlocks } from "../shared/pem";

const SKIPPED = "after skipping PEM blocks of the following types";

const typesOf = (blocks: PemBlock[]) => `[${blocks.map(({ label }) => label).join(" ")}]`;
const isKey = ({ label }: PemBlock) => /(^| )PRIVATE KEY$/.test(label);

/** Why Go could not serve TLS with this certificate and key, both in base64, in its words. */
export function keyPairProblem(certificateText: string, keyText: string): string | undefined {
  const [certificates, keys] = [pemBlocks(certificateText), pemBlocks(keyText)];
  const [leaf, secret] = [certificates.find(({ label }) => label === "CERTIFICATE"), keys.find(isKey)];
  if (!leaf) return `tls: ${whyNoCertificate(certificates)}`;
  if (!secret) return `tls: ${whyNoKey(keys)}`;
  const [certificate, key] = [readCertificate(leaf.bytes), readKey(secret.bytes)];
  if (!certificate) return "x509: malformed certificate";
  if (!key) return "tls: failed to parse private key";
  if (key.asymmetricKeyType !== certificate.publicKey.asymmetricKeyType)
    return "tls: private key type does not match public key type";
  return certificate.checkPrivateKey(key) ? undefined : "tls: private key does not match public key";
}

function whyNoCertificate(blocks: PemBlock[]): string {
  if (blocks.length === 0) return "failed to find any PEM data in certificate input";
  if (blocks.length === 1 && blocks.every(isKey))
    return "failed to find certificate PEM data in certificate input, but did find a private key; PEM inputs may have been switched";
  return `failed to find "CERTIFICATE" PEM block in certificate input ${SKIPPED}: ${typesOf(blocks)}`;
}

function whyNoKey(blocks: PemBlock[]): string {
  if (blocks.length === 0) return "failed to find any PEM data in key input";
  if (typesOf(blocks) === "[CERTIFICATE]")
    return "found a certificate rather than a key in the PEM for the private key";
  return `failed to find PEM block with type ending in "PRIVATE KEY" in key input ${SKIPPED}: ${typesOf(blocks)}`;
}

function readCertificate(bytes: Buffer): X509Certificate | undefined {
  try {
    const certificate = new (process.getBuiltinModule("node:crypto").X509Certificate)(bytes);
    // Reading the key throws if it is damaged.
    return certificate.publicKey && certificate;
  } catch {
    return undefined;
  }
}

/** Go tries each encoding, whatever the block calls itself. */
function readKey(key: Buffer): KeyObject | undefined {
  for (const type of ["pkcs1", "pkcs8", "sec1"] as const) {
    try {
      return process.getBuiltinModule("node:crypto").createPrivateKey({ key, type, format: "der" });
    } catch {
      // The next encoding may fit.
    }
  }
  return undefined;
}
