import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { JsonObject } from "@hookrig/core";
import { InputError, isObject, parseValues, readFileBytes, toError } from "@hookrig/manifests/internal";

/** A cluster, a user or a context. */
export interface Entry {
  /** Starts an error's message. */
  label: string;
  fields: JsonObject;
  /** Where its relative paths start. */
  folder: string;
}

/** The files that `KUBECONFIG` lists, merged as kubectl does: missing ones are skipped, and the first to give a name wins. */
export class KubeconfigFiles {
  readonly #files: { folder: string; config: JsonObject }[];

  constructor(paths: string[]) {
    this.#files = paths
      .filter((path) => existsSync(path))
      .map((path) => ({ folder: dirname(resolve(path)), config: parse(path) }));
    if (this.#files.length === 0) throw new InputError(`KUBECONFIG: no such file: ${paths.join(", ")}.`);
  }

  currentContext(): Entry {
    const name = this.#files.map(({ config }) => config["current-context"]).find(Boolean);
    if (typeof name === "string") return this.entry("context", name);
    throw new InputError("KUBECONFIG: current-context is not set. Choose one with `kubectl config use-context`.");
  }

  entry(kind: "cluster" | "user" | "context", name: string): Entry {
    const label = `KUBECONFIG: ${kind} ${JSON.stringify(name)}`;
    for (const { folder, config } of this.#files) {
      const list = config[`${kind}s`];
      const named = (Array.isArray(list) ? list : []).filter(isObject).find((item) => item.name === name);
      if (named) return { label, folder, fields: isObject(named[kind]) ? named[kind] : {} };
    }
    throw new InputError(`${label} is not defined.`);
  }
}

function parse(path: string): JsonObject {
  const bytes = readFileBytes(path);
  try {
    return parseValues(bytes, "kubeconfig");
  } catch (error) {
    // The reader's message may quote a line that holds a credential.
    const [place = ""] = /, line \d+/.exec(toError(error).message) ?? [];
    throw new InputError(`KUBECONFIG: ${path}${place}: not a kubeconfig in YAML or JSON.`);
  }
}
