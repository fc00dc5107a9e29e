import { createPrivateKey, generateKeyPairSync } from "node:crypto";
import { expect, test } from "vitest";
import { makeServingCertificate } from "../../http/certificates";
import { keyPairProblem } from "./key-pair";

const base64 = (text) => Buffer.from(text).toString("base64");
const { cert, key } = makeServingCertificate(["a.example"], []);
const problemWith = (keyText) => keyPairProblem(base64(cert), base64(keyText));

test("a certificate with its own key draws no warning, however the key is encoded", () => {
  expect(problemWith(key)).toBeUndefined();
  expect(problemWith(createPrivateKey(key).export({ type: "sec1", format: "pem" }))).toBeUndefined();
});

test("any other key does", () => {
  const other = generateKeyPairSync("ed25519").privateKey.export({ type: "pkcs8", format: "pem" });
  expect(problemWith(other)).toBe("tls: private key type does not match public key type");
  expect(problemWith(makeServingCertificate([], []).key)).toBe("tls: private key does not match public key");
  expect(problemWith(cert.replaceAll("CERTIFICATE", "PRIVATE KEY"))).toBe("tls: failed to parse private key");
});
