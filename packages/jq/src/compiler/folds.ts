import { type Code, constant } from "../code/code";
import { type Accumulate, foreach, reduce } from "../code/folds";
import type { Node, NodeOf } from "../syntax/ast";
import { Draft } from "../values/draft";
import { index } from "../values/indexing";
import { Sum } from "../values/sum";
import { constantPath, ignoresInput, stepsOf } from "./analysis";
import { OPERATORS } from "./operators";
import { translatePattern } from "./patterns";
import { resolve, type Scope } from "./scope";
import { translate } from "./translate";

export function translateFold(node: NodeOf<"reduce" | "foreach">, scope: Scope): Code {
  const start = translate(node.start, scope);
  const source = translate(node.source, scope);
  const { pattern, inner } = translatePattern(node.pattern, scope);
  const fold = { start, source, pattern, update: translate(node.update, inner) };
  if (node.kind === "foreach") return foreach(fold, translate(node.extract, inner));
  return reduce(fold, accumulator(node.update, inner));
}

/** Makes the usual ways to build a collection linear: `. + value`, `.[key] = value`, `.[key] += value` and `setpath`. */
function accumulator(update: Node, scope: Scope): Accumulate | undefined {
  if (update.kind === "call") return pathSetter(update, scope);
  if (update.kind !== "binary" && update.kind !== "assign" && update.kind !== "update") return undefined;
  const operand = independentValue(update.right, scope);
  if (!operand) return undefined;
  if ("operator" in update && update.operator === "+" && update.left.kind === "identity") {
    return (start) => {
      const sum = new Sum(start);
      return { step: (bound) => sum.add(operand(null, bound)), result: () => sum.total };
    };
  }
  if (update.kind === "binary" || constantPath(update.left)) return undefined;
  const keys = stepsOf(update.left)?.map((step) => step.kind === "index" && independentValue(step.key, scope));
  if (!keys?.every((key) => typeof key === "function")) return undefined;
  const operate = update.kind === "update" ? OPERATORS[update.operator] : undefined;
  return (start) => {
    const draft = new Draft(start);
    return {
      step(bound) {
        const value = operand(null, bound);
        const path = keys
          .toReversed()
          .map((key) => key(null, bound))
          .reverse();
        // Followed first, so that a wrong key fails in the same words as without this short cut.
        path.reduce(index, draft.value);
        draft.set(path, operate ? operate(draft.get(path), value) : value);
      },
      result: () => draft.value,
    };
  };
}

function pathSetter({ name, args }: NodeOf<"call">, scope: Scope): Accumulate | undefined {
  if (name !== "setpath" || args.length !== 2 || resolve(scope, "setpath/2")) return undefined;
  const [path, operand] = args.map((arg) => independentValue(arg, scope));
  if (!path || !operand) return undefined;
  return (start) => {
    const draft = new Draft(start);
    return {
      step(bound) {
        const value = operand(null, bound);
        draft.set(path(null, bound), value);
      },
      result: () => draft.value,
    };
  };
}

/** A value that cannot hold a part of the state, so that the state may change in place. */
function independentValue(node: Node, scope: Scope) {
  if (node.kind === "literal") return constant(node.value).only;
  return ignoresInput(node) ? scope.program.translated.get(node)?.only : undefined;
}
