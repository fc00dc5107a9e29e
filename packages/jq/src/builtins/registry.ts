import { arrayBuiltins } from "./arrays";
import { type Builtin, pure } from "./builtin";
import { collectionBuiltins } from "./collections";
import { dateBuiltins } from "./dates";
import { formatBuiltins } from "./formats";
import { generatorBuiltins } from "./generators";
import { mathBuiltins } from "./math";
import { pathBuiltins } from "./paths";
import { processBuiltins } from "./process";
import { regexBuiltins } from "./regex";
import { searchBuiltins } from "./search";
import { sortingBuiltins } from "./sorting";
import { streamBuiltins } from "./streams";
import { stringBuiltins } from "./strings";
import { typeBuiltins } from "./types";

let table: Map<string, Builtin> | undefined;

export function findBuiltin(signature: string): Builtin | undefined {
  table ??= buildTable();
  return table.get(signature);
}

function buildTable(): Map<string, Builtin> {
  const topics = [
    arrayBuiltins,
    collectionBuiltins,
    dateBuiltins,
    formatBuiltins,
    generatorBuiltins,
    mathBuiltins,
    pathBuiltins,
    processBuiltins,
    regexBuiltins,
    searchBuiltins,
    sortingBuiltins,
    streamBuiltins,
    stringBuiltins,
    typeBuiltins,
  ];
  const all = new Map(topics.flatMap((topic) => Object.entries(topic())));
  // gojq has `last/1` but leaves it out of its list.
  const listed = () => [...all.keys()].filter((signature) => signature !== "last/1").sort();
  return all.set("builtins/0", pure(listed));
}
