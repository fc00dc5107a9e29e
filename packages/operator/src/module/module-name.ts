import { basename } from "node:path";
import type { Platform } from "@hookrig/core/internal";
import { memoizeByText } from "@hookrig/manifests/internal";
import { GLOBAL } from "../values/section";
import { nameInFile } from "./module-folder";

/** Where the operator's library of cases ends a word. A digit ends none before a small letter, so `k8s` is one word. */
const WORD_END = new RegExp(
  [
    /[-_\s]|(?<!\p{N})\.|\.(?!\p{N})/u,
    /(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u,
    /(?<=\p{N})(?=[^\p{Ll}\p{N}.,]|,(?!\p{N}))/u,
  ]
    .map(({ source }) => source)
    .join("|"),
  "u",
);

// Every rig of a suite asks about the same name.
const lowerWords = memoizeByText((text): readonly string[] =>
  text
    .split(WORD_END)
    .filter(Boolean)
    .map((word) => word.toLowerCase()),
);

/** The key of a module's values: `node-manager` is `nodeManager`. */
export function moduleKey(name: string): string {
  return lowerWords(name)
    .map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join("");
}

/** The name that the operator makes of a key. It loads a module only if that is the module's own. */
export function nameOfKey(key: string): string {
  return lowerWords(key).join("-");
}

export interface ModuleName {
  name: string;
  /** Where it was read. A plain `folder` may be a checkout, which has another name in the image. */
  origin: "moduleName" | "module.yaml" | "Chart.yaml" | "numbered folder" | "folder";
}

/** Deckhouse reads the name from module.yaml, and addon-operator from a folder such as `040-node-manager`. */
export function readModuleName(folder: string, platform: Platform | undefined): ModuleName {
  const inFile = (origin: "module.yaml" | "Chart.yaml") => {
    const name = nameInFile(folder, origin);
    return name === undefined ? undefined : { name, origin };
  };
  const plain = basename(folder);
  const numbered = /^\d+-(.+)$/.exec(plain)?.[1];
  if (plain === "global-hooks") return { name: GLOBAL, origin: "folder" };
  return (
    (platform === "addon-operator" ? undefined : inFile("module.yaml")) ??
    (numbered === undefined ? undefined : { name: numbered, origin: "numbered folder" }) ??
    (platform ? undefined : inFile("Chart.yaml")) ?? { name: plain, origin: "folder" }
  );
}
