import { InvalidArgumentError } from "commander";

export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Commander would keep the last of a repeated flag, and drop the others in silence. */
export function once(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("The flag may be given once only.");
  if (value === "") throw new InvalidArgumentError("It is empty.");
  return value;
}
