import type { Json } from "@hookrig/manifests";
import { clone, InputError } from "@hookrig/manifests/internal";
import type { StandardSchema } from "../contracts/snapshots";

/** What `snapshots.get` gives: a copy of each item, passed through `schema` if there is one. */
export function readSnapshot<T>(binding: string, items: readonly Json[], schema?: StandardSchema<T>): T[] {
  if (schema === undefined) return items.map(clone) as T[];
  const subject = `snapshots.get(${JSON.stringify(binding)})`;
  if (typeof schema?.["~standard"]?.validate !== "function") {
    throw new InputError(`${subject}: the second argument must be a Standard Schema, such as one of zod or valibot.`);
  }
  return items.map((item, index) => {
    const result = schema["~standard"].validate(clone(item));
    if ("then" in result) {
      result.catch(() => {});
      throw new InputError(`${subject}: the schema is asynchronous. Use one that checks synchronously.`);
    }
    if (!result.issues) return result.value;
    const problems = result.issues.map(({ path = [], message }) => {
      const keys = path.map((part) => String(typeof part === "object" ? part.key : part));
      return `\n  ${keys.length > 0 ? `${keys.join(".")}: ` : ""}${message}`;
    });
    throw new InputError(`${subject}: item ${index} does not fit the schema:${problems.join("")}`);
  });
}
