import { didYouMean, InputError } from "@hookrig/manifests/internal";
import type { Found, FoundHook } from "./found";

/** A name wins over a number that is written as text. */
export function pickHook({ program, hooks, readiness }: Found, wanted: string | number | undefined): FoundHook {
  const named = hooks.filter(({ name }) => wanted === undefined || name === wanted);
  const numbered = /^\d+$/.test(String(wanted)) ? hooks[Number(wanted)] : undefined;
  const [hook = wanted === "readiness" ? readiness : numbered] = named;
  if (hook && named.length <= 1) return hook;

  const choices = [...hooks.map(({ name }, index) => `${index} (${name})`), ...(readiness ? ["readiness"] : [])];
  const list = choices.length > 0 ? `Its hooks are ${choices.join(", ")}.` : "It has no hooks.";
  const refuse = (problem: string, hint = "") => new InputError(`${program.label}: ${problem} ${list}${hint}`);
  if (wanted === undefined)
    throw refuse(
      "pick one hook of this batch by name or number, with the option hook, --hook, or hook.name in a test file.",
    );
  if (hook) throw refuse(`several hooks are called ${JSON.stringify(wanted)}. Pick one by number.`);
  const names = hooks.map(({ name }) => name);
  throw refuse(`there is no hook ${JSON.stringify(wanted)}.`, didYouMean(String(wanted), names));
}
