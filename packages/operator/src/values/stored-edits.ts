import { compareBytes, toPointer } from "@hookrig/manifests/internal";
import type { Edit } from "./apply-patches";

interface Node {
  edit?: Edit;
  children?: Map<string, Node>;
}

/** What the operator keeps of a hook's patches: the last edit of each path, less those under a later add or remove. */
export class StoredEdits {
  readonly #root: Node = {};

  constructor(edits: Iterable<Edit> = []) {
    for (const edit of edits) this.add(edit);
  }

  add(edit: Edit): void {
    let node = this.#root;
    for (const key of edit.segments) {
      node.children ??= new Map();
      const child = node.children.get(key) ?? {};
      node.children.set(key, child);
      node = child;
    }
    node.edit = edit;
    if (!edit.op) node.children = undefined;
  }

  /** Whether there is an edit of exactly this path. */
  has(segments: string[]): boolean {
    return this.#find(segments)?.edit !== undefined;
  }

  /** Forgets the edits of this path and of all under it. */
  forget(segments: string[]): void {
    this.#find(segments.slice(0, -1))?.children?.delete(segments.at(-1) ?? "");
  }

  /** In the order of the operator's replay: sorted by path, as text. */
  sorted(): Edit[] {
    const found: [string, Edit][] = [];
    const nodes = [this.#root];
    for (const node of nodes) {
      if (node.edit) found.push([toPointer(node.edit.segments), node.edit]);
      for (const child of node.children?.values() ?? []) nodes.push(child);
    }
    return found.sort(([a], [b]) => compareBytes(a, b)).map(([, edit]) => edit);
  }

  #find(segments: string[]): Node | undefined {
    return segments.reduce<Node | undefined>((node, key) => node?.children?.get(key), this.#root);
  }
}
