import type { Json } from "@hookrig/manifests";

/** The wrong and the borderline values to try in a field. */

const ANY_TEXT = ["", "other", "Bad_Name!", "a.b", "1a", "a/b", " padded ", "*", "a".repeat(64), "a".repeat(254)];

const ADDRESSES = [
  ["192.0.2.77", "2001:db8::7", "300.1.1.1", "192.0.02.1", "2001:DB8:0::7", "::ffff:192.0.2.7"],
  ["127.0.0.1", "0.0.0.0", "169.254.1.1", "224.0.0.1", "192.0.2.0/24", "None"],
].flat();

/** What else to try where the field's name or present value looks like this. */
const FLAVOURS: [key: RegExp | undefined, value: RegExp | undefined, texts: string[]][] = [
  [/^ip$|IPs?$/, /^[\d.]{7,}$|^[\da-f:]*::[\da-f:]*$/, ADDRESSES],
  [
    /cidr/i,
    /^[\da-f.:]+\/\d+$/,
    ["192.0.2.0/25", "192.0.2.1/24", "192.0.2.0/33", "192.0.2.0", "0.0.0.0/0", "192.0.02.0/24", "2001:db8:7::/64"],
  ],
  [
    /path|dir/i,
    /^\//,
    ["/", "/other", "..", "../up", "a/../b", "/a/../b", "..data", "/a//b", "/a/./b", "/a:b", "/a%2fb"],
  ],
  [
    undefined,
    /^[a-z.-]+\.[a-z]+\/[\w-]+$/,
    ["kubernetes.io/other", "k8s.io/other", "a.example/b/c", "A.example/b", "/b", `a.example/${"b".repeat(64)}`],
  ],
  [
    /host|domain|fqdn|search/i,
    /^[a-z*.-]+\.[a-z]+$/,
    ["*.b.example", "a.*.example", "b.example.", "B.example", "192.0.2.7", "b.example:80", "a_b.example", "."],
  ],
  [
    /url/i,
    undefined,
    ["http://b.example", "https://", "https://u:p@b.example", "https://b.example?q", "https://b.example#f", "://"],
  ],
  [/expression|^rule$/i, undefined, ["true", "1 +", "1", "'text'", "absent.field", "null", " "]],
  [/apiVersions?$/, undefined, ["v1", "apps/v1", "a/b/c", "apps/"]],
  [/^(resources|nonResourceURLs)$/, undefined, ["*/*", "pods/*", "*/status", "/a*", "/*/a"]],
  [/^schedule$/, undefined, ["* * * *", "61 * * * *", "@every 1h", "@never", "TZ=UTC * * * * *", "0 0 30 2 *"]],
  [/^timeZone$/, undefined, ["UTC", "Local", "Mars/Olympus", "europe/berlin"]],
  [/^fieldPath$/, undefined, ["spec.nodeName", "metadata.labels", "metadata.labels['-']", "status.phase", "spec.host"]],
  [/^resource$/, undefined, ["limits.cpu", "requests.hugepages-2Mi", "limits.gpu"]],
  [/name$/i, undefined, ["..", "a%b", "a-", "system-a", "system:a", "a".repeat(16), "a".repeat(53), "a".repeat(63)]],
  [/message|reason|note|description/i, undefined, ["two\nlines", "a".repeat(1025), "a".repeat(33_000)]],
];

const BY_TYPE: Record<string, Json[]> = {
  boolean: [true, false],
  int32: [0, -1, 1, 7, 101, 65_536, 2_147_483_647],
  int64: [0, -1, 1, 7, 601, 2_147_483_648, 9_000_000_000_000],
  number: [0, -1, 1.5],
  byte: ["", "anVuaw==", "not base64!"],
  "resource.Quantity": ["0", "-1", "1", "1500m", "0.0001", "1.5Gi", "1000Ti", "lots", 2],
  "intstr.IntOrString": [0, -1, 1, 65_536, "0%", "50%", "100%", "101%", "5", "other", "Bad_Name!", ""],
  "meta.v1.Time": ["2020-01-01T00:00:00Z", "2020-12-01T02:00:00.5+02:00", "yesterday"],
  "meta.v1.MicroTime": ["2020-12-01T00:00:00.000000Z", "2020-12-01T00:00:00Z"],
};

export function isScalarType(type: string): boolean {
  return type === "string" || type in BY_TYPE;
}

export function valuesFor(type: string, key: string, present: Json | undefined, choices: readonly string[]): Json[] {
  const text = typeof present === "string" ? present : "";
  if (choices.length > 0) return [...choices, "", (text || choices[0] || "").toLowerCase(), "Misspelt"];
  if (type in BY_TYPE) return [...(BY_TYPE[type] ?? []), ...(typeof present === "number" ? [present + 1] : [])];
  if (type !== "string") {
    const like = { string: "string", number: "int32", boolean: "boolean" }[typeof present as string];
    return like ? valuesFor(like, key, present, []) : [];
  }
  const flavoured = FLAVOURS.filter(([name, value]) => name?.test(key) || value?.test(text));
  return [...ANY_TEXT, text.toLowerCase(), text.toUpperCase(), ...flavoured.flatMap(([, , texts]) => texts)];
}

/** A few values for a field that the object lacks. */
export function firstValuesFor(type: string, choices: readonly string[]): Json[] {
  if (type.startsWith("[]")) return firstValuesFor(type.slice(2), choices).map((item) => [item]);
  if (type.startsWith("{}")) return firstValuesFor(type.slice(2), choices).map((item) => ({ other: item }));
  if (choices.length > 0) return [...choices, "Misspelt"];
  if (type === "string") return ["", "other", "Bad_Name!"];
  return BY_TYPE[type]?.slice(0, 3) ?? [{}];
}
