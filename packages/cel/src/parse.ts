import { fitsInt64, once } from "@hookrig/manifests/internal";
import type { ASTNode } from "@marcbachmann/cel-js";
import { loadCelJs } from "./cel-js.cjs";
import type { Environment } from "./environment";
import { CompileFault, type Entry, type Expression } from "./expression";
import { globalCall, methodCall } from "./recognize-macros";
import { respell } from "./respell";
import { bytes, uint, type Value } from "./values";

/** The most operators that may nest or follow one another, which keeps every walk within the stack. */
const MAX_NESTING = 500;

const parser = once(
  () =>
    new (loadCelJs().Environment)({
      enableOptionalTypes: true,
      limits: { maxListElements: 100_000, maxMapEntries: 100_000 },
    }),
);

function parseTree(text: string): ASTNode {
  try {
    return parser().parse(text).ast;
  } catch (error) {
    const { summary, message, range } = error as { summary?: string; message: string; range?: { start: number } };
    if (summary === undefined && /call stack/.test(message)) throw new CompileFault("the expression is too deep", 0);
    throw new CompileFault(`Syntax error: ${summary ?? message}`, range?.start ?? 0);
  }
}

/** cel-js reads the syntax. Types and evaluation are ours, since Kubernetes' rules for them cannot be set in it. */
export function parse(source: string, environment: Environment): Expression {
  const { text, optionalMarks, equalities } = respell(source);
  let depth = 0;

  // Only brackets, spaces and the operator itself lie between two operands.
  const after = (node: ASTNode) => node.end + Math.max(text.slice(node.end).search(/[^\s)]/), 0);
  const isMarked = (from: number, to: number) => optionalMarks.some((mark) => mark >= from && mark < to);
  const needsOptionals = (at: number) => {
    if (!environment.isKubernetes) throw new CompileFault("unsupported syntax '?'", at);
  };
  for (const mark of optionalMarks) needsOptionals(mark);

  function convert(node: ASTNode): Expression {
    if (++depth > MAX_NESTING)
      throw new CompileFault(`the expression nests past the limit of ${MAX_NESTING} levels`, node.start);
    const expression = convertNode(node);
    depth--;
    return expression;
  }

  function convertNode(node: ASTNode): Expression {
    const at = node.start;
    switch (node.op) {
      case "value":
        return { kind: "literal", at, value: literal(node.args, text.slice(at, node.end), at) };
      case "id":
        return { kind: "name", at, name: node.args };
      case ".":
      case ".?": {
        const [operand, field] = node.args;
        if (node.op === ".?") needsOptionals(after(operand));
        return {
          kind: "select",
          at: after(operand),
          operand: convert(operand),
          field,
          mode: node.op === "." ? "value" : "optional",
        };
      }
      case "[]":
      case "[?]": {
        const [operand, index] = node.args;
        return {
          kind: "index",
          at: after(operand),
          operand: convert(operand),
          index: convert(index),
          isOptional: isMarked(operand.end, index.start),
        };
      }
      case "list":
        return {
          kind: "list",
          at,
          entries: entries(
            at,
            node.args.map((value) => [undefined, value]),
          ),
        };
      case "map":
        return { kind: "map", at, entries: entries(at, node.args) };
      case "?:":
        if (node.args[1].op === "?:" && !text.slice(node.args[0].end, node.args[1].start).includes("("))
          throw new CompileFault("Syntax error: a choice between ? and : needs brackets", node.args[1].start);
        return {
          kind: "choice",
          at: after(node.args[0]),
          condition: convert(node.args[0]),
          whenTrue: convert(node.args[1]),
          whenFalse: convert(node.args[2]),
        };
      case "&&":
      case "||":
        return {
          kind: "logic",
          at: after(node.args[0]),
          decisive: node.op === "||",
          left: convert(node.args[0]),
          right: convert(node.args[1]),
        };
      case "!_":
      case "-_":
        // A sign is part of its literal: the lowest int has no positive twin.
        if (node.op === "-_" && typeof node.args.args === "bigint")
          return { kind: "literal", at, value: literal(-node.args.args, "", at) };
        return { kind: "call", at, name: node.op, args: [convert(node.args)] };
      case "call":
        return globalCall(node.args[0], node.args[1].map(convert), at + node.args[0].length);
      case "rcall": {
        const [name, receiver, args] = node.args;
        const open = text.indexOf("(", after(receiver));
        const qualified = receiver.op === "id" ? `${receiver.args}.${name}` : "";
        if (environment.functions.has(qualified)) return globalCall(qualified, args.map(convert), open);
        return methodCall(name, convert(receiver), args.map(convert), open, environment);
      }
      default:
        return {
          kind: "call",
          at: after(node.args[0]),
          name: node.op === "in" ? "@in" : `_${equalities.get(after(node.args[0])) ?? node.op}_`,
          args: node.args.map(convert),
        };
    }
  }

  function entries(start: number, pairs: [ASTNode | undefined, ASTNode][]): Entry[] {
    return pairs.map(([key, value], index) => ({
      key: key && convert(key),
      value: convert(value),
      isOptional: isMarked(pairs[index - 1]?.[1].end ?? start, (key ?? value).start),
    }));
  }

  return convert(parseTree(text));
}

function literal(parsed: unknown, written: string, at: number): Value {
  if (ArrayBuffer.isView(parsed)) return bytes(Buffer.from(parsed as Uint8Array));
  if (typeof parsed === "object" && parsed !== null) return uint(BigInt(written.slice(0, -1)));
  if (typeof parsed === "bigint" && !fitsInt64(parsed)) throw new CompileFault("invalid int literal", at);
  return parsed as Value;
}
