import { getOwn, setOwn } from "@hookrig/manifests/internal";

/**
 * A set of paths, kept as `fieldsV1` writes it, so that nothing is converted on a write. A path is in the set if its
 * node is empty or has the key ".". The empty set is `undefined`.
 */
export interface Fields {
  [step: string]: Fields;
}

export function isMember(node: Fields): boolean {
  for (const _ in node) return "." in node;
  return true;
}

export function hasChildren(node: Fields): boolean {
  for (const step in node) if (step !== ".") return true;
  return false;
}

/** Makes a node of `children`, which it takes over. */
export function nodeOf(member: boolean, children: Fields | undefined): Fields | undefined {
  if (!children || !hasChildren(children)) return member ? {} : undefined;
  if (member) children["."] ??= {};
  else if ("." in children) delete children["."];
  return children;
}

export function withChild(children: Fields | undefined, step: string, child: Fields | undefined): Fields | undefined {
  if (!child) return children;
  const parent = children ?? {};
  setOwn(parent, step, child);
  return parent;
}

export function fieldAt(path: readonly string[]): Fields {
  return path.reduceRight<Fields>((node, name) => ({ [`f:${name}`]: node }), {});
}

export function union(a: Fields | undefined, b: Fields | undefined): Fields | undefined {
  if (!a || !b || a === b) return a ?? b;
  const children = { ...a };
  for (const step in b) if (step !== ".") withChild(children, step, union(getOwn(a, step), b[step]));
  return nodeOf(isMember(a) || isMember(b), children);
}

/** Takes out exactly the paths of `b`, and not what lies under them. Gives `a` itself if it has none of them. */
export function subtract(a: Fields | undefined, b: Fields | undefined): Fields | undefined {
  if (!a || !b) return a;
  let children: Fields | undefined;
  for (const step in b) {
    const child = step === "." ? undefined : getOwn(a, step);
    const rest = subtract(child, b[step]);
    if (rest === child) continue;
    children ??= { ...a };
    if (rest) setOwn(children, step, rest);
    else delete children[step];
  }
  const leaves = isMember(b) && isMember(a);
  return children || leaves ? nodeOf(!leaves && isMember(a), children ?? { ...a }) : a;
}

export function intersect(a: Fields | undefined, b: Fields | undefined): Fields | undefined {
  if (!a || !b) return undefined;
  let children: Fields | undefined;
  for (const step in b) if (step !== ".") children = withChild(children, step, intersect(getOwn(a, step), b[step]));
  return nodeOf(isMember(a) && isMember(b), children);
}

export function withoutSubtree(set: Fields | undefined, [name, ...deeper]: readonly string[]): Fields | undefined {
  if (!set || name === undefined) return undefined;
  const step = `f:${name}`;
  if (!set[step]) return set;
  const { [step]: child, ...others } = set;
  return nodeOf(isMember(set), withChild(others, step, withoutSubtree(child, deeper)));
}
