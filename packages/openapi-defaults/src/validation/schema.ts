import type { Json } from "@hookrig/manifests";

/** A schema once its keywords have been checked: what the validator walks, for modules and for CRDs. */
export interface Schema {
  type?: string[];
  format?: string;
  nullable?: boolean;
  /** Never null, which means that there is none. */
  default?: Json;
  enum?: Json[];
  title?: string;
  description?: string;

  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: boolean;
  exclusiveMaximum?: boolean;
  multipleOf?: number;

  minLength?: number;
  maxLength?: number;
  pattern?: string;

  items?: Schema;
  /** `items`, where it is a list. */
  tuple?: Schema[];
  additionalItems?: Schema | boolean;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: boolean;

  properties?: Map<string, Schema>;
  patternProperties?: Map<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  minProperties?: number;
  maxProperties?: number;
  dependencies?: Map<string, Schema | string[]>;
  definitions?: Map<string, Schema>;

  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  not?: Schema;

  id?: string;
  $ref?: string;
  /** Stands for a `$ref` to a schema that holds it. Only validation follows it. */
  recursive?: () => Schema;

  [extension: `x-${string}`]: Json | undefined;
}

/** The schema of the values of an object's undeclared keys. */
export function valuesSchema({ additionalProperties }: Schema): Schema | undefined {
  return typeof additionalProperties === "object" ? additionalProperties : undefined;
}

export function memberSchema(schema: Schema, key: string): Schema | undefined {
  return schema.properties?.get(key) ?? valuesSchema(schema);
}
