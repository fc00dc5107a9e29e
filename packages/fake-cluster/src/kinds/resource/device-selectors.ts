import { compileProgram, named, printType, STRING, type Type } from "@hookrig/cel/internal";
import { once } from "@hookrig/manifests/internal";
import { deviceEnvironment } from "../../custom-schemas/rules/environment";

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

/** Why the CEL of a device selector is refused, if it is. */
export function deviceSelectorProblem(source: string): string | undefined {
  const program = compileProgram(source, declarations(), deviceEnvironment());
  if (program.error !== undefined) return `compilation failed: ${program.error}`;
  if (program.type.name === "bool" || program.type === ATTRIBUTE) return undefined;
  return `must evaluate to bool or the unknown type, not ${printType(program.type)}`;
}
