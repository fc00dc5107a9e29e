import type { Json } from "@hookrig/manifests";
import { goTypeOf } from "./go-text";
import type { Shape } from "./shape";
import { isStruct } from "./zero";

/**
 * A value that its Go type cannot hold. The server has two decoders, which word this differently:
 * one reads JSON text, and one converts the data that a strategic merge or an apply gave.
 */
export class Misfit {
  /** The struct fields that lead to the value, innermost first. */
  private readonly fields: string[] = [];
  private struct = "";

  private constructor(
    private readonly fromText: (place: string) => string,
    readonly fromData: string,
  ) {}

  static malformed(message: string, fromData = message): Misfit {
    return new Misfit(() => message, fromData);
  }

  static wrongType(value: Json, shape: Shape): Misfit {
    const numeric = shape.scalar === "int32" || shape.scalar === "int64";
    return new Misfit(unmarshalling(value, shape.goType, numeric), converting(value, shape));
  }

  /** For a type that decodes itself, by reading a `goType`. */
  static wrongInnerType(value: Json, goType: "string" | "int32"): Misfit {
    const fromText = unmarshalling(value, goType, goType === "int32");
    return new Misfit(fromText, fromText("value"));
  }

  within(struct: Shape, key: string): void {
    this.struct ||= struct.goType?.split(".")[1] ?? "";
    this.fields.push(key);
  }

  textMessage(): string {
    const path = [this.struct, ...this.fields.toReversed()].join(".");
    return this.fromText(this.fields.length > 0 ? `struct field ${path}` : "value");
  }
}

function unmarshalling(value: Json, goType: string | undefined, numeric: boolean): (place: string) => string {
  let found: string = Array.isArray(value) ? "array" : typeof value;
  if (found === "boolean") found = "bool";
  if (found === "number" && numeric) found = `number ${value}`;
  return (place) => `json: cannot unmarshal ${found} into Go ${place} of type ${goType}`;
}

function converting(value: Json, shape: Shape): string {
  const kind = typeof value === "object" ? (Array.isArray(value) ? "slice" : "map") : goTypeOf(value);
  if (shape.form === "list" || shape.scalar === "byte") return `cannot restore slice from ${kind}`;
  if (isStruct(shape)) return `cannot restore struct from: ${kind}`;
  if (shape.form === "object") return `cannot restore map from ${kind}`;
  if (typeof value === "number" && shape.scalar !== "boolean") return `cannot convert ${kind} to ${shape.goType}`;
  return `unrecognized type: ${shape.scalar === "string" ? "string" : shape.goType}`;
}
