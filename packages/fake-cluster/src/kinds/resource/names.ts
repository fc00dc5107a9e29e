import { subdomainProblems } from "@hookrig/kube-client/internal";
import { tooLong } from "../../fields/errors";
import type { Field } from "../../fields/field";
import { checkDriverName } from "../shared/field-checks/domains";

export function checkPoolName(pool: Field): void {
  if (!pool.required()) return;
  pool.atMostBytes(253);
  for (const part of pool.text.split("/")) for (const problem of subdomainProblems(part)) pool.invalid(problem, part);
}

/** An attribute or a capacity is named by an identifier, with or without a driver's name before it. */
export function checkAttributeName(at: Field, name: string): void {
  if (name === "") {
    at.missing("name required");
    return;
  }
  const [first = "", second, ...more] = name.split("/");
  // The server has no rule for a name with more slashes.
  if (more.length > 0) return;
  if (second !== undefined) {
    if (first === "") at.missing("the domain must not be empty");
    else checkDriverName(at.holding(first));
  }
  const identifier = second ?? first;
  if (identifier === "") {
    at.missing("the name must not be empty");
    return;
  }
  if (Buffer.byteLength(identifier) > 32) at.report(tooLong(at.path, 32));
  if (!/^[A-Za-z_]\w*$/.test(identifier)) {
    at.invalid(
      "a valid C identifier must start with alphabetic character or '_', followed by a string of alphanumeric characters or '_' (e.g. 'my_name',  or 'MY_NAME',  or 'MyName', regex used for validation is '[A-Za-z_][A-Za-z0-9_]*')",
      identifier,
    );
  }
}
