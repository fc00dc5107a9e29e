import { excerpt, InputError, MAX_DEPTH } from "@hookrig/manifests/internal";
import { Ordered, type PathNode, Spelled } from "./node";

/** A few pipes can double their input each, so what one path does is bounded. */
const MAX_PATH_STEPS = 10_000_000;
const MAX_PATH_NESTING = 100;
const CHARACTERS_PER_STEP = 4;

/** What one path has used of its limits. */
export class Work {
  #steps = 0;
  #nesting = 0;

  constructor(readonly path: string) {}

  enter(): void {
    if (++this.#nesting > MAX_PATH_NESTING) throw this.#refusal(`${MAX_PATH_NESTING} pipes and nested parts`);
  }

  leave(): void {
    this.#nesting--;
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MAX_PATH_STEPS) throw this.#refusal(`${MAX_PATH_STEPS} steps of work`);
  }

  spendOnText(text: string): void {
    this.spend(1 + text.length / CHARACTERS_PER_STEP);
  }

  /** Pays for a built value at the size it has once copied or written out. */
  spendOnNode(node: PathNode | undefined, depth = 1): void {
    this.spendOnText(typeof node === "string" ? node : node instanceof Spelled ? node.text : "");
    const value = node instanceof Spelled ? node.node : node;
    if (typeof value !== "object" || value === null) return;
    this.checkDepth(depth);
    if (Array.isArray(value)) {
      for (const item of value) this.spendOnNode(item, depth + 1);
      return;
    }
    for (const [key, member] of value instanceof Ordered ? value.entries : Object.entries(value)) {
      this.spend(key.length / CHARACTERS_PER_STEP);
      this.spendOnNode(member, depth + 1);
    }
  }

  checkDepth(depth: number): void {
    if (depth > MAX_DEPTH) throw this.#refusal(`${MAX_DEPTH} levels in its result`);
  }

  #refusal(limit: string): InputError {
    return new InputError(`The path ${excerpt(this.path)} passes the limit of ${limit}. Use a simpler one.`);
  }
}
