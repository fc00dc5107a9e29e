import type { TypeEntry } from "./type-table";

/** The built-in types by name, such as `core.v1.PodSpec`, from the `/openapi/v3` of kube-apiserver 1.34.4. */
export function loadTypes(): Record<string, TypeEntry>;

/**
 * What OpenAPI does not tell of each struct, by reflection on the Go types of Kubernetes 1.34.4. Fields are separated
 * by spaces. After a key, `*` marks a pointer, `!` no omitempty, `?` omitzero, and `=T` a Go type with its own name.
 */
export function loadGoFields(): Record<string, string>;
