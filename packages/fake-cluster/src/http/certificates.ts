import type { KeyObject } from "node:crypto";
import { loadX509 } from "./x509.lazy.cjs";

/** Each is PEM text. */
export interface ServingCertificate {
  authority: string;
  cert: string;
  key: string;
}

interface Party {
  name: string;
  publicKey: KeyObject;
  privateKey: KeyObject;
}

type Extension = [id: string, value: object, critical?: boolean];

const COMMON_NAME = "2.5.4.3";
const ECDSA_WITH_SHA256 = "1.2.840.10045.4.3.2";
// No clock is asked, since a test may have faked it. The end is RFC 5280's date for "never".
const VALID_FROM = "1970-01-02T00:00:00Z";
const VALID_UNTIL = "9999-12-31T23:59:59Z";

/**
 * Makes a new authority, and its certificate for a server. The authority's key is dropped, so it never signs another.
 * The key usages and identifiers are those that OpenSSL's strict mode demands.
 */
export function makeServingCertificate(names: readonly string[], addresses: readonly string[]): ServingCertificate {
  const { x509 } = loadX509();
  const [authority, server] = [newParty("hookrig-ca"), newParty("kube-apiserver")];
  const alternativeNames = [
    ...names.map((dNSName) => new x509.GeneralName({ dNSName })),
    ...addresses.map((iPAddress) => new x509.GeneralName({ iPAddress })),
  ];
  return {
    authority: certify(authority, authority, [
      [x509.id_ce_basicConstraints, new x509.BasicConstraints({ cA: true }), true],
      [x509.id_ce_keyUsage, new x509.KeyUsage(x509.KeyUsageFlags.keyCertSign), true],
    ]),
    cert: certify(server, authority, [
      [x509.id_ce_basicConstraints, new x509.BasicConstraints({ cA: false }), true],
      [x509.id_ce_keyUsage, new x509.KeyUsage(x509.KeyUsageFlags.digitalSignature), true],
      [x509.id_ce_extKeyUsage, new x509.ExtendedKeyUsage([x509.id_kp_serverAuth])],
      [x509.id_ce_subjectAltName, new x509.SubjectAlternativeName(alternativeNames)],
    ]),
    key: server.privateKey.export({ type: "pkcs8", format: "pem" }).toString(),
  };
}

function newParty(name: string): Party {
  return { name, ...process.getBuiltinModule("node:crypto").generateKeyPairSync("ec", { namedCurve: "P-256" }) };
}

function certify(subject: Party, issuer: Party, own: Extension[]): string {
  const { asn1, x509 } = loadX509();
  const { createHash, randomBytes, sign, X509Certificate } = process.getBuiltinModule("node:crypto");
  const encode = (value: object) => new Uint8Array(asn1.AsnConvert.serialize(value));
  const keyOf = ({ publicKey }: Party) => new Uint8Array(publicKey.export({ type: "spki", format: "der" }));
  const keyIdOf = (party: Party) => new Uint8Array(createHash("sha256").update(keyOf(party)).digest().subarray(0, 20));
  const nameOf = ({ name }: Party) => {
    const value = new x509.AttributeValue({ utf8String: name });
    const commonName = new x509.AttributeTypeAndValue({ type: COMMON_NAME, value });
    return new x509.Name([new x509.RelativeDistinguishedName([commonName])]);
  };

  const keyIdentifier = new x509.KeyIdentifier(keyIdOf(issuer));
  const extensions: Extension[] = [
    ...own,
    [x509.id_ce_subjectKeyIdentifier, new x509.SubjectKeyIdentifier(keyIdOf(subject))],
    [x509.id_ce_authorityKeyIdentifier, new x509.AuthorityKeyIdentifier({ keyIdentifier })],
  ];
  const signatureAlgorithm = new x509.AlgorithmIdentifier({ algorithm: ECDSA_WITH_SHA256 });
  const tbsCertificate = new x509.TBSCertificate({
    version: x509.Version.v3,
    // The first byte keeps the number positive and its encoding minimal, as Go demands.
    serialNumber: Uint8Array.of(1, ...randomBytes(15)).buffer,
    signature: signatureAlgorithm,
    issuer: nameOf(issuer),
    validity: new x509.Validity({ notBefore: new Date(VALID_FROM), notAfter: new Date(VALID_UNTIL) }),
    subject: nameOf(subject),
    subjectPublicKeyInfo: asn1.AsnConvert.parse(keyOf(subject), x509.SubjectPublicKeyInfo),
    extensions: new x509.Extensions(
      extensions.map(
        ([extnID, value, critical = false]) =>
          new x509.Extension({ extnID, critical, extnValue: new asn1.OctetString(encode(value)) }),
      ),
    ),
  });
  const signatureValue = new Uint8Array(sign("sha256", encode(tbsCertificate), issuer.privateKey)).buffer;
  const certificate = new x509.Certificate({ tbsCertificate, signatureAlgorithm, signatureValue });
  return new X509Certificate(encode(certificate)).toString();
}
