/** Makes `instanceof` hold across copies of a package, such as its ESM and its CommonJS build. */
export function brand(type: abstract new (...args: never[]) => object, name: string): void {
  const mark = Symbol.for(`hookrig.${name}`);
  Object.defineProperty(type.prototype, mark, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: unknown) {
      // A subclass inherits this method, and must not claim its parent's instances.
      if (this !== type) return Function.prototype[Symbol.hasInstance].call(this, value);
      return typeof value === "object" && value !== null && mark in value;
    },
  });
}
