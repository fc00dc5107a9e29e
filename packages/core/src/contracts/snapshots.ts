import type { Json } from "@hookrig/manifests";

/** The part of the Standard Schema interface (zod, valibot, ArkType) that snapshots use. */
export interface StandardSchema<Output> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

export interface Snapshots {
  /** A copy of the binding's items: each object's filter result, or the object where there is no filter. */
  get<T = Json>(binding: string, schema?: StandardSchema<T>): T[];
}
