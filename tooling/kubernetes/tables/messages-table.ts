import type { Message } from "../../../packages/fake-cluster/src/protobuf/wire";
import { Problem } from "../problem";
import { type GoField, type GoType, type GoTypes, isBytes, jsonTag, structOf, withoutPointer } from "./go-types";
import { byName, rowsConstant, shortName } from "./rows";

const DELETE_OPTIONS = "k8s.io/apimachinery/pkg/apis/meta/v1.DeleteOptions";
const SCALARS: Record<string, string> = {
  string: "string",
  bool: "bool",
  int32: "int32",
  int64: "int64",
  float64: "double",
};

/** The fake's decoders of what has a JSON form of its own. One without `fields` takes them from the table. */
export type Decoders = Record<string, { fields?: Message }>;

/** The text of `messages.data.ts`: the objects of the served `apiVersions`, and all that they hold. */
export function messagesTable(version: string, apiVersions: string[], goTypes: GoTypes, decoders: Decoders): string {
  const messages = new Map<string, { name: string; message: Message }>();

  function messageName(id: string): string {
    const { ownJson, fields } = structOf(goTypes, id);
    const name = ownJson ? decoderOf(id, decoders) : shortName(id);
    if (messages.has(id) || (ownJson && decoders[name]?.fields)) return name;
    const message: Message = {};
    messages.set(id, { name, message });
    for (const field of fields) {
      const number = numberOf(field, id);
      if (number === undefined) continue;
      const { key, options } = jsonTag(field);
      const type = typeName(field.type, `${id}.${field.name}`);
      // The unions of a CRD's schema hold a schema or one other thing.
      if (ownJson) message[number] = [field.name === "Schema" ? "schema" : "other", type];
      else message[number] = omitsZero(field.type, options) ? [key, type, "omitZero"] : [key, type];
    }
    return name;
  }

  function typeName(declared: GoType, where: string): string {
    const type = withoutPointer(declared);
    if (isBytes(type)) return "bytes";
    if (type.kind === "struct" && type.id) return messageName(type.id);
    if (type.kind === "slice" && type.element) return `list:${typeName(type.element, where)}`;
    const name = type.element ? `map:${typeName(type.element, where)}` : SCALARS[type.kind];
    // Protobuf has no map of lists, so each list is wrapped in a message.
    if (name === "map:list:string") return "map:StringList";
    if (name === undefined || name.startsWith("map:list:"))
      throw new Problem(`${where} is a ${type.text}. Teach it to the fake's protobuf/message.ts, then to this table.`);
    return name;
  }

  const isObject = (id: string) => structOf(goTypes, id).fields.some(({ name }) => name === "ObjectMeta");
  const kinds: { id: string; row: readonly [string, string] }[] = goTypes.kinds
    .filter(({ apiVersion, id }) => apiVersions.includes(apiVersion) && isObject(id))
    .map(({ apiVersion, kind, id }) => ({ id, row: [`${apiVersion}/${kind}`, messageName(id)] as const }));
  kinds.push({ id: DELETE_OPTIONS, row: ["DeleteOptions", messageName(DELETE_OPTIONS)] });

  const rows = [...messages].map(([id, { name, message }]) => ({ id, row: [name, message] as const }));
  const hasKeys = ({ id }: { id: string }) => structOf(goTypes, id).fields.some(({ json }) => json !== "");
  const keyless = rows.filter((each) => !hasKeys(each));
  return `/** The name of each kind's message. */
${rowsConstant("KIND_ROWS", inOrder(kinds))}
/** The protobuf messages of Kubernetes ${version.split(".", 2).join(".")}, as rows of \`Message\`. */
${rowsConstant("MESSAGE_ROWS", [...inOrder(rows.filter(hasKeys)), ...inOrder(keyless)])}`;
}

/** The main API first, then the servers that kube-apiserver embeds. Within each, by the name of the Go type. */
function inOrder<Row extends readonly [string, unknown]>(rows: { id: string; row: Row }[]): Row[] {
  const isMain = (id: string) => /^k8s\.io\/(api|apimachinery)\//.test(id);
  return rows
    .map(({ id, row }) => [isMain(id) ? `0 ${row[0]}` : `1 ${id}`, row] as const)
    .sort(byName)
    .map(([, row]) => row);
}

function decoderOf(id: string, decoders: Decoders): string {
  const goName = id.slice(id.lastIndexOf(".") + 1);
  // Both are JSON bytes in field 1.
  const name = goName === "JSON" ? "RawExtension" : goName;
  if (Object.hasOwn(decoders, name)) return name;
  throw new Problem(
    `${id} has a JSON form of its own. Add ${name} to WELL_KNOWN in the fake's protobuf/well-known.ts.`,
  );
}

/** None for TypeMeta, which travels in the envelope, and for what JSON leaves out. */
function numberOf(field: GoField, owner: string): number | undefined {
  if (field.name === "TypeMeta" || field.json === "-" || field.protobuf === "-") return undefined;
  const number = Number(field.protobuf.split(",")[1]);
  if (Number.isInteger(number)) return number;
  throw new Problem(`${owner}.${field.name} has no protobuf number in its tag. Look it up in its generated.proto.`);
}

/** `omitempty` drops neither a struct nor a pointer to a zero. */
function omitsZero({ kind }: GoType, options: string[]): boolean {
  return options.includes("omitempty") && kind !== "ptr" && kind !== "struct";
}
