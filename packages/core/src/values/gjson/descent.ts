import { entriesOf, isMapping, itemsOf, membersNamed, type PathNode } from "./node";
import { type Query, readQuery, satisfies, startsQuery } from "./query";
import { readKeyStep, splitAtPipe, type Tail, tailAt } from "./syntax";
import { fitsWildcard } from "./wildcard";
import type { Work } from "./work";

type Evaluate = (node: PathNode, path: string, work: Work) => PathNode | undefined;

/** The steps of a path up to its first pipe. Where a pattern fits several keys, the first that leads anywhere wins. */
export class Descent {
  found: PathNode | undefined;
  /** The path after the pipe. It only counts once the step before it has been reached. */
  pipe: string | undefined;

  constructor(
    readonly work: Work,
    readonly evaluate: Evaluate,
  ) {}

  /** Whether the search is over. */
  visit(node: PathNode, path: string): boolean {
    const items = itemsOf(node);
    if (items) return this.#visitList(items, path);
    if (!isMapping(node)) return false;
    const step = readKeyStep(path);
    this.work.spendOnText(step.key);
    if (!step.isPattern) return this.#follow(membersNamed(node, step.key), step);
    const fitting = entriesOf(node)?.filter(([key]) => fitsWildcard(key, step.key, this.work)) ?? [];
    return this.#follow(
      fitting.map(([, member]) => member),
      step,
    );
  }

  #follow(candidates: PathNode[], { rest, pipe }: Tail): boolean {
    this.pipe = pipe ?? this.pipe;
    for (const candidate of candidates) {
      if (rest === undefined) this.found = candidate;
      if (rest === undefined || this.visit(candidate, rest)) return true;
    }
    return false;
  }

  #visitList(items: PathNode[], path: string): boolean {
    const query = startsQuery(path) ? readQuery(path) : undefined;
    let end = query?.length ?? 0;
    while (end < path.length && path[end] !== "." && path[end] !== "|") end++;
    const step = path.slice(0, end);
    if (!step.includes("#")) {
      const item = /^\d+$/.test(step) ? items[Number(step)] : undefined;
      return this.#follow(item === undefined ? [] : [item], tailAt(path, end));
    }
    // After `#`, a dot always leads into each item, even before a modifier.
    const rest = path[end] === "." ? path.slice(end + 1) : undefined;
    if (path[end] === "|") this.pipe = path.slice(end + 1);
    if (query) return this.#search(items, query, rest);
    if (step !== "#") return false;
    this.found = rest === undefined ? items.length : this.#askEach(items, rest);
    return true;
  }

  #search(items: PathNode[], query: Query, rest: string | undefined): boolean {
    const fits = (item: PathNode) => {
      this.work.spendOnText(query.operand);
      if (itemsOf(item) || isMapping(item))
        return satisfies(this.evaluate(item, query.path, this.work), query, this.work);
      return query.path === "" && satisfies(item, query, this.work);
    };
    if (query.takesAll) {
      const matches = items.filter(fits);
      // With no match, gjson never sees a pipe in the rest.
      const answers = rest === undefined || matches.length === 0 ? matches : this.#askEach(matches, rest);
      this.found ??= answers;
      return false;
    }
    const match = items.find(fits);
    if (match === undefined) return false;
    this.found = rest === undefined ? match : this.#askEach([match], rest)[0];
    return true;
  }

  #askEach(items: PathNode[], rest: string): PathNode[] {
    const [path, pipe] = splitAtPipe(rest);
    this.pipe = pipe ?? this.pipe;
    return items.map((item) => this.evaluate(item, path, this.work)).filter((found) => found !== undefined);
  }
}
