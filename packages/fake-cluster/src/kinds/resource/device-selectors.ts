import { compileProgram, named, printType, STRING, type Type } from "@hookrig/cel/internal";
import type { JsonObject } from "@hookrig/manifests";
import { once } from "@hookrig/manifests/internal";
import { readCrdSchema } from "../../custom-schemas/read";
import { deviceEnvironment } from "../../custom-schemas/rules/environment";
import type { Field } from "../../fields/field";
import { estimateCost } from "../apiextensions/schema-checks/estimate";

/** It acts as `dyn`, but unlike that it may be the result of a selector. */
const ATTRIBUTE: Type = { name: "dyn", params: [] };

const declarations = once(() => {
  const byDomain = (member: Type) => named("map", STRING, named("map", STRING, member));
  const fields = new Map([
    ["driver", STRING],
    ["attributes", byDomain(ATTRIBUTE)],
    ["capacity", byDomain(named("kubernetes.Quantity"))],
  ]);
  return new Map([["device", { name: "kubernetes.DRADevice", params: [], fields: () => fields }]]);
});

const MOST_COST = 1_000_000;

/** The sizes of a device's maps. Its texts count as empty, so the estimate errs low. */
const deviceSizes = once(() => {
  const mapOf = (additionalProperties: JsonObject) => ({ type: "object", maxProperties: 32, additionalProperties });
  const byDomain = mapOf(mapOf({ type: "integer" }));
  return readCrdSchema({ type: "object", properties: { attributes: byDomain, capacity: byDomain } }, "device");
});

export function checkSelectorExpression(expression: Field): void {
  const program = compileProgram(expression.text, declarations(), deviceEnvironment());
  if (program.error !== undefined) expression.invalid(`compilation failed: ${program.error}`);
  else if (program.type.name !== "bool" && program.type !== ATTRIBUTE)
    expression.invalid(
      `must evaluate to bool or the unknown type, not ${printType(program.type).replace(/\bnull\b/g, "null_type")}`,
    );
  else if (estimateCost(program, { device: deviceSizes() }) > MOST_COST)
    expression.forbidden("too complex, exceeds cost limit");
}
