import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { Problem } from "../problem";
import type { Build } from "../server/build";

export interface GoType {
  /** As `reflect.Kind` prints it, such as `ptr`, `slice` or `int32`. */
  kind: string;
  /** As Go's messages print it, such as `[]v1.Container`. */
  text: string;
  /** The import path and the name, if the type has a name of its own. */
  id?: string;
  key?: GoType;
  element?: GoType;
}

export interface GoField {
  name: string;
  embedded: boolean;
  /** The whole tag, empty if there is none. So is `protobuf`. */
  json: string;
  protobuf: string;
  type: GoType;
}

export interface GoStruct {
  /** It has a `MarshalJSON`, so its fields do not tell what its JSON is. */
  ownJson: boolean;
  fields: GoField[];
}

/** What the program `go/go-types` prints. */
export interface GoTypes {
  kinds: { apiVersion: string; kind: string; id: string }[];
  structs: Record<string, GoStruct>;
}

export async function reflectGoTypes({ folder }: Build, signal: AbortSignal): Promise<GoTypes> {
  const { stdout } = await promisify(execFile)(join(folder, "go-types"), { signal, maxBuffer: Infinity });
  return JSON.parse(stdout);
}

export function structOf({ structs }: GoTypes, id: string | undefined): GoStruct {
  const struct = structs[id ?? ""];
  if (!struct) throw noGoType(String(id));
  return struct;
}

export function noGoType(name: string): Problem {
  return new Problem(`Reflection did not reach ${name}. Add its package to the scheme in go/go-types/main.go.`);
}

export const withoutPointer = (type: GoType): GoType => (type.kind === "ptr" && type.element ? type.element : type);
export const isBytes = (type: GoType): boolean => type.kind === "slice" && type.element?.kind === "uint8";

/** The key is empty for a struct whose fields are inlined, and `-` for a field that JSON leaves out. */
export function jsonTag({ name, embedded, json }: GoField): { key: string; options: string[] } {
  const [key, ...options] = json.split(",");
  return { key: key || (embedded ? "" : name), options };
}
