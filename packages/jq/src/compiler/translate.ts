import { formatter } from "../builtins/formats";
import { apply } from "../code/arguments";
import { assign, modify, update } from "../code/assignment";
import { variable } from "../code/bindings";
import { type Code, constant, empty, identity, single } from "../code/code";
import { attempt, breakTo, label } from "../code/exits";
import { alternative, arrayOf, branch, pipe, sequence } from "../code/flow";
import { children, childrenIfAny, field, indexBy, sliceBy } from "../code/paths";
import { limits, limitText } from "../runtime/limits";
import type { Node } from "../syntax/ast";
import { BadFilter } from "../syntax/bad-filter";
import { withSign } from "../values/arithmetic";
import { setPath } from "../values/draft";
import { constantPath } from "./analysis";
import { translateFold } from "./folds";
import { translateCall, translateDefinitions } from "./functions";
import { translateInterpolation, translateObject } from "./literals";
import { OPERATORS } from "./operators";
import { translateBind } from "./patterns";
import { declare, resolve, type Scope } from "./scope";

export function translate(node: Node, scope: Scope): Code {
  if (++scope.program.depth > limits.filterDepth.most) throw new BadFilter(limitText(limits.filterDepth));
  const code = translateByKind(node, scope);
  scope.program.depth--;
  scope.program.translated.set(node, code);
  return code;
}

function translateByKind(node: Node, scope: Scope): Code {
  const part = (child: Node) => translate(child, scope);
  switch (node.kind) {
    case "identity":
      return identity;
    case "descend":
      return translateCall({ kind: "call", name: "recurse", args: [], at: 0 }, scope);
    case "literal":
      return constant(node.value);
    case "format":
      return apply(formatter(node.name));
    case "interpolation":
      return translateInterpolation(node, scope);
    case "index":
      return node.key.kind === "literal" && typeof node.key.value === "string"
        ? pipe(part(node.target), field(node.key.value))
        : indexBy(part(node.target), part(node.key));
    case "slice":
      return sliceBy(part(node.target), part(node.start), part(node.end));
    case "iterate":
      return pipe(part(node.target), children);
    case "array":
      return arrayOf((node.items?.kind === "comma" ? node.items.items : node.items ? [node.items] : []).map(part));
    case "object":
      return translateObject(node, scope);
    case "sign":
      return pipe(
        part(node.operand),
        single((value) => withSign(node.operator, value)),
      );
    case "binary": {
      const operate = OPERATORS[node.operator];
      return apply((_, a, b) => operate(a, b), part(node.left), part(node.right));
    }
    case "pipe":
      return pipe(part(node.left), part(node.right));
    case "comma":
      return sequence(node.items.map(part));
    case "and":
      return branch(part(node.left), truthOf(part(node.right)), constant(false));
    case "or":
      return branch(part(node.left), constant(true), truthOf(part(node.right)));
    case "alternative":
      return alternative(part(node.left), part(node.right));
    case "if":
      return branch(part(node.condition), part(node.whenTrue), part(node.whenFalse));
    case "try": {
      const body = part(node.body);
      if (node.handler) return attempt(body, part(node.handler));
      return body === children ? childrenIfAny : attempt(body, empty);
    }
    case "assign": {
      // gojq makes this a `setpath`, which shows in the text of its errors.
      const path = constantPath(node.left);
      if (path) return apply((input, value) => setPath(input, path, value), part(node.right));
      return assign(part(node.left), part(node.right));
    }
    case "modify":
      return modify(part(node.left), part(node.right));
    case "update":
      return update(part(node.left), part(node.right), OPERATORS[node.operator]);
    case "reduce":
    case "foreach":
      return translateFold(node, scope);
    case "bind":
      return translateBind(node, scope);
    case "label":
      return label(translate(node.body, declare(scope, `label ${node.name}`)));
    case "break": {
      const found = resolve(scope, `label ${node.name}`);
      if (!found) throw new BadFilter(`label not defined: ${node.name}`, node.at);
      return breakTo(found.distance);
    }
    case "variable": {
      const found = resolve(scope, node.name);
      if (found) return variable(found.distance);
      if (node.name === "$ENV") return single(() => ({}));
      throw new BadFilter(`variable not defined: ${node.name}`, node.at);
    }
    case "call":
      return translateCall(node, scope);
    case "define":
      return translate(node.body, translateDefinitions(node.definitions, scope));
  }
}

function truthOf(code: Code): Code {
  return branch(code, constant(true), constant(false));
}
