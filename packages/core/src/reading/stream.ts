import { InputError } from "../errors/input-error";
import type { Json } from "../json/types";
import { loadYaml } from "./yaml.lazy.cjs";

export function readStream(given: string, source: string | undefined): Json[] {
  const indent = Math.min(...(given.match(/^[ \t]*(?=\S)/gm) ?? []).slice(0, 1000).map((blank) => blank.length));
  const text = indent > 0 && indent < 1000 ? given.replace(new RegExp(`^[ \\t]{1,${indent}}`, "gm"), "") : given;
  const documents: Json[] = [];
  for (const document of loadYaml().parseAllDocuments(text.replace(/[ \t]+$/, ""), { merge: true })) {
    const [error] = document.errors;
    if (error) throw new InputError(`${source ?? "the input"}: ${error.message}`);
    const value = document.toJS();
    if (value !== null) documents.push(value);
  }
  return documents;
}
