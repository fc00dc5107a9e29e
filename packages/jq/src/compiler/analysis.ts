import type { Node } from "../syntax/ast";
import type { Json } from "../values/json";

/** The steps of a chain such as `.a[$k][1:]`, if the node is one. */
export function stepsOf(node: Node): (Node & { kind: "index" | "slice" })[] | undefined {
  const steps = [];
  let step = node;
  for (; step.kind === "index" || step.kind === "slice"; step = step.target) steps.push(step);
  return step.kind === "identity" && steps.length > 0 ? steps.reverse() : undefined;
}

/** The path of a chain whose keys are all written out, such as `.a[0]`. */
export function constantPath(node: Node): Json[] | undefined {
  const path: Json[] = [];
  for (const step of stepsOf(node) ?? []) {
    if (step.kind === "index") {
      if (step.key.kind !== "literal" || step.key.value === null || typeof step.key.value === "boolean")
        return undefined;
      path.push(step.key.value);
    } else if (step.start.kind === "literal" && step.end.kind === "literal") {
      const bounds = [step.start.value, step.end.value];
      if (bounds.every((bound) => bound === null) || bounds.some((bound) => typeof bound === "boolean"))
        return undefined;
      path.push({ start: step.start.value, end: step.end.value });
    } else return undefined;
  }
  return path.length > 0 ? path : undefined;
}

/** True only if the node surely never looks at its input. */
export function ignoresInput(node: Node | undefined): boolean {
  switch (node?.kind) {
    case "literal":
    case "variable":
      return true;
    case "pipe":
      return ignoresInput(node.left);
    case "index":
      return ignoresInput(node.target) && ignoresInput(node.key);
    case "binary":
    case "alternative":
    case "and":
    case "or":
      return ignoresInput(node.left) && ignoresInput(node.right);
    case "array":
      return node.items === undefined || ignoresInput(node.items);
    case "comma":
      return node.items.every(ignoresInput);
    case "object":
      return node.entries.every(({ key, value }) => ignoresInput(key) && ignoresInput(value));
    case "interpolation":
      return node.parts.every((part) => typeof part === "string" || ignoresInput(part));
    default:
      return false;
  }
}
