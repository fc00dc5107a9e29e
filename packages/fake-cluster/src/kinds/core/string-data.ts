import type { Field } from "../../fields/field";

export function foldStringData(draft: Field): void {
  const stringData = draft.at("stringData");
  for (const key of stringData.keys)
    draft.ensure("data").set(key, Buffer.from(stringData.key(key).text).toString("base64"));
  draft.set("stringData", undefined);
}
