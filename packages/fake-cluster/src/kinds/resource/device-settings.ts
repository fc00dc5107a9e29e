import { isObject } from "@hookrig/manifests/internal";
import { tooLong } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { checkDriverName } from "../shared/field-checks/domains";
import { checkSelectorExpression } from "./device-selectors";
import { checkList, MOST_ITEMS } from "./lists";

// How a class and a claim choose devices, and configure them.

const MOST_BYTES = 10 * 1024;

export function checkDeviceSelectors(selectors: Field): void {
  checkList(selectors, MOST_ITEMS, (selector) => {
    if (!selector.at("cel").required()) return;
    const expression = selector.at("cel.expression");
    if (Buffer.byteLength(expression.text) > MOST_BYTES) return expression.atMostBytes(MOST_BYTES);
    checkSelectorExpression(expression);
  });
}

export function checkDeviceConfig(config: Field): void {
  if (!config.at("opaque").required()) return;
  checkDriverName(config.at("opaque.driver"));
  const parameters = config.at("opaque.parameters");
  if (parameters.isSet) checkDriverData(parameters);
  else parameters.missing();
}

export function checkDriverData(data: Field): void {
  if (Buffer.byteLength(JSON.stringify(data.value)) > MOST_BYTES) data.report(tooLong(data.path, MOST_BYTES));
  else if (!isObject(data.value)) data.invalid("must be a valid JSON object", "<value omitted>");
}
