export interface Type {
  readonly name: string;
  readonly params: readonly Type[];
  /** Only on an object with a schema, whose type equals no other. */
  readonly fields?: () => Map<string, Type>;
}

export const named = (name: string, ...params: Type[]): Type => ({ name, params });

export const BOOL = named("bool");
export const DYN = named("dyn");
export const STRING = named("string");
/** Of the items of `[]` and the like: it gives way to whatever it meets. */
export const OPEN = named("dyn");

export const isDynamic = (type: Type) => type.name === "dyn";
export const optionalOf = (type: Type) => named("optional_type", type);
export const paramOf = (type: Type, index: number) => type.params[index] ?? DYN;

export function printType({ name, params }: Type): string {
  return params.length === 0 ? name : `${name}(${params.map(printType).join(", ")})`;
}

const NEVER_NULL = ["bool", "bytes", "double", "int", "list", "map", "string", "type", "uint"];

/** The type that covers both, if CEL lets them meet. */
export function unify(a: Type, b: Type): Type | undefined {
  if (a === b || b === OPEN) return a;
  if (a === OPEN) return b;
  if (isDynamic(a) || isDynamic(b)) return DYN;
  if (a.name !== b.name) {
    const other = a.name === "null" ? b : b.name === "null" ? a : undefined;
    return other && !NEVER_NULL.includes(other.name) ? other : undefined;
  }
  if (a.fields || b.fields) return undefined;
  if (a.name === "type") return a;
  const params = a.params.map((param, index) => unify(param, paramOf(b, index)));
  return params.every((param) => param !== undefined) ? named(a.name, ...params) : undefined;
}

/** In a signature, one capital letter stands for any type. */
export const isVariable = (type: Type) => type.name.length === 1;

/** Tells whether `actual` fits a parameter, and notes in `bound` what its variables stand for. */
export function bind(parameter: Type, actual: Type, bound: Map<string, Type>): boolean {
  if (isVariable(parameter)) {
    const unified = unify(bound.get(parameter.name) ?? OPEN, actual);
    if (unified) bound.set(parameter.name, unified);
    return unified !== undefined;
  }
  if (isDynamic(parameter)) return true;
  if (actual.name === "null") return !NEVER_NULL.includes(parameter.name);
  if (isDynamic(actual)) return parameter.params.every((param) => bind(param, actual, bound));
  return parameter.name === actual.name && parameter.params.every((param, i) => bind(param, paramOf(actual, i), bound));
}

export function substitute(type: Type, bound: Map<string, Type>): Type {
  if (isVariable(type)) return bound.get(type.name) ?? OPEN;
  return named(type.name, ...type.params.map((param) => substitute(param, bound)));
}
