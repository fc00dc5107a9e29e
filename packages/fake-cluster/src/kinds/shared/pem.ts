export interface PemBlock {
  label: string;
  hasHeaders: boolean;
  bytes: Buffer;
}

const BLOCKS =
  /^-----BEGIN ([^\n]*)-----[ \t\r]*\n((?:[^\n:]*:[^\n]*\n)*)([\sA-Za-z\d+/=]*)^-----END \1-----[ \t\r]*$/gm;

/** The blocks in a field of bytes. As in Go, text around them is passed over, and so is a block that is malformed. */
export function pemBlocks(base64: string): PemBlock[] {
  const text = Buffer.from(base64, "base64").toString("latin1");
  return [...text.matchAll(BLOCKS)].flatMap(([, label = "", headers, body = ""]) => {
    const data = body.replace(/\s/g, "");
    const isBase64 = data.length % 4 === 0 && /^[^=]*={0,2}$/.test(data);
    return isBase64 ? { label, hasHeaders: headers !== "", bytes: Buffer.from(data, "base64") } : [];
  });
}

export function isCertificate(bytes: Buffer): boolean {
  const { X509Certificate } = process.getBuiltinModule("node:crypto");
  try {
    return new X509Certificate(bytes).raw.length > 0;
  } catch {
    return false;
  }
}
