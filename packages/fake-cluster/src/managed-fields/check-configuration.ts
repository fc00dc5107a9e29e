import { ApiError } from "@hookrig/kube-client";
import { badRequest } from "@hookrig/kube-client/internal";
import type { Json, JsonObject } from "@hookrig/manifests";
import { isObject } from "@hookrig/manifests/internal";
import { describeObject } from "../typed/decode";
import { goKind, goPrint, goTypeOf } from "../typed/go-text";
import { type Shape, UNTYPED } from "../typed/shape";
import { itemStep, showStep } from "./steps";
import type { Writer } from "./writer";

/** Throws unless an applied configuration is of the endpoint's kind and fits its shape. */
export function checkConfiguration(configuration: JsonObject, { apiVersion, kind, shape }: Writer): void {
  if (configuration.apiVersion !== apiVersion || configuration.kind !== kind)
    throw badRequest(`invalid object type: ${goKind(configuration.apiVersion, configuration.kind)}`);
  const { metadata } = configuration;
  if (isObject(metadata) && Array.isArray(metadata.managedFields))
    throw badRequest("metadata.managedFields must be nil");
  const problems = misfits(configuration, shape);
  if (problems.length === 0) return;
  const message = `failed to create typed patch object (${describeObject(configuration)}): ${listed(problems)}`;
  throw new ApiError({ code: 500, message });
}

export function listed(problems: readonly string[]): string {
  return (problems.length === 1 ? problems : ["errors:", ...problems]).join("\n  ");
}

const FITS: readonly string[] = [];

/** Each problem starts with its path from `value`. */
export function misfits(value: Json, shape: Shape): readonly string[] {
  if (value === null || shape === UNTYPED) return FITS;
  if (shape.form === "scalar") {
    const problem = scalarProblem(value, shape);
    return problem ? [`: ${problem}`] : FITS;
  }
  if (shape.form === "list") return Array.isArray(value) ? listMisfits(value, shape) : [expected("list", value)];
  if (isObject(value)) return objectMisfits(value, shape);
  return shape.form === "any" ? FITS : [expected("map", value)];
}

function expected(what: string, value: Json): string {
  return `: expected ${what}, got &{${goPrint(value)}}`;
}

function scalarProblem(value: Json, { scalar }: Shape): string | undefined {
  if (scalar === "boolean") return typeof value === "boolean" ? undefined : expected("boolean", value).slice(2);
  if (scalar === "int32" || scalar === "int64" || scalar === "number")
    return typeof value === "number" ? undefined : `expected numeric (int or float), got ${goTypeOf(value)}`;
  if (scalar === "string" || scalar === "byte")
    return typeof value === "string"
      ? undefined
      : `expected string, got &value.valueUnstructured{Value:${goSyntax(value)}}`;
  return typeof value === "object" ? expected("any scalar", value).slice(2) : undefined;
}

function goSyntax(value: Json): string {
  if (value === null) return "interface {}(nil)";
  if (typeof value !== "object") return JSON.stringify(value);
  const members = Array.isArray(value)
    ? value.map(goSyntax)
    : Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${goSyntax(member)}`);
  return `${goTypeOf(value)}{${members.join(", ")}}`;
}

function objectMisfits(object: JsonObject, shape: Shape): string[] {
  const problems: string[] = [];
  for (const [key, member] of Object.entries(object)) {
    const memberShape = shape.fields().get(key)?.shape ?? shape.element;
    if (!memberShape) return [...problems, `.${key}: field not declared in schema`];
    for (const problem of misfits(member, memberShape)) problems.push(`.${key}${problem}`);
  }
  return problems;
}

function listMisfits(items: Json[], shape: Shape): string[] {
  const problems: string[] = [];
  const seen = new Set<string>();
  for (const [i, item] of items.entries()) {
    const step = shape.keys && itemStep(item, shape);
    if (step !== undefined) {
      const problem = identityProblem(item, step, shape.keys ?? []);
      if (problem) return [...problems, `: element ${i}: ${problem}`];
      if (seen.has(step)) problems.push(`: duplicate entries for key ${showStep(step)}`);
      seen.add(step);
    }
    for (const problem of misfits(item, shape.element ?? UNTYPED))
      problems.push(`${step === undefined ? `[${i}]` : showStep(step)}${problem}`);
  }
  return problems;
}

function identityProblem(item: Json, step: string, keys: readonly string[]): string | undefined {
  if (keys.length === 0) {
    if (typeof item !== "object") return undefined;
    if (Array.isArray(item)) return "not supported: associative list with lists as elements";
    return `associative list without keys has an element that's ${item === null ? "an explicit null" : "a map type"}`;
  }
  if (!isObject(item))
    return `associative list with keys may not have ${item === null ? "a null element" : "non-map elements"}`;
  if (step !== "k:{}") return undefined;
  const names = goPrint(keys.map((key) => JSON.stringify(key)));
  return `associative list with keys has an element that omits all key fields ${names} (and doesn't have default values for any key fields)`;
}
