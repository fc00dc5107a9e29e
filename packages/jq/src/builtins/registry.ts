import type { Dialect } from "../dialect";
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

const tables = new Map<Dialect, Map<string, Builtin>>();

export function findBuiltin(signature: string, dialect: Dialect): Builtin | undefined {
  if (!tables.has(dialect)) tables.set(dialect, buildTable(dialect));
  return tables.get(dialect)?.get(signature);
}

function buildTable({ missing, unlisted }: Dialect): Map<string, Builtin> {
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
  for (const signature of missing) all.delete(signature);
  const listed = () => [...all.keys()].filter((signature) => !unlisted.includes(signature)).sort();
  return all.set("builtins/0", pure(listed));
}
