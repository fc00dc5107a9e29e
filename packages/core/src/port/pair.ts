// Users hold every hook as a config and a handler, and may copy the one and wrap the other. This file turns that
// pair into the port and back, so that nothing else needs to know of it.
import { InputError } from "@hookrig/manifests/internal";
import type { HookConfig } from "../contracts/config";
import type { HookFunc } from "../contracts/hook";
import { type AnyHookFunc, type AnyHookInput, callHandler } from "./call-handler";
import type { Hook, HookCall, HookOutcome } from "./hook";

interface HookPair {
  config: HookConfig;
  handler: HookFunc<AnyHookInput>;
}

/** Runs a hook for a handler that stands in front of it. */
type Relay = (hook: Hook, input: AnyHookInput) => Promise<void>;

// Registered, to hold across copies of this package; enumerable, to outlive a spread.
const PORT = Symbol.for("hookrig.port");
type BrandedConfig = HookConfig & { [PORT]?: { hook: Hook; handler: AnyHookFunc } };
type BrandedInput = AnyHookInput & { [PORT]?: Relay };

/** The pair that stands for a hook. `withoutRig` serves an input that no rig made. */
export function pairOf(hook: Hook, withoutRig: Relay = needsRig): HookPair {
  const handler = (input: BrandedInput) => (input[PORT] ?? withoutRig)(hook, input);
  const config: BrandedConfig = { ...hook.config, [PORT]: { hook, handler } };
  return { config, handler };
}

/** The hook that a pair stands for. With a config that `pairOf` did not make, it is a TypeScript hook. */
export function hookOf(config: HookConfig, handler: AnyHookFunc): Hook {
  const source = (config as BrandedConfig | undefined)?.[PORT];
  return {
    style: source?.hook.style ?? "typescript",
    config,
    mounts: source?.hook.mounts,
    name: (...where) => source?.hook.name(...where) ?? (config.metadata?.name || "hook"),
    run: (call) => (source?.handler === handler ? source.hook.run(call) : callWithRelay(handler, call)),
  };
}

/** A handler may wrap one that `pairOf` made. What that hook asks for is then added to the handler's own. */
async function callWithRelay(handler: AnyHookFunc, call: HookCall): Promise<HookOutcome> {
  const relayed: HookOutcome[] = [];
  let isOver = false;
  const relay: Relay = async (hook, input) => {
    const outcome = await hook.run({
      ...call,
      contexts: () => input.bindingContexts,
      logger: input.logger,
      signal: () => input.signal,
    });
    if (outcome.error) throw outcome.error;
    if (isOver)
      throw new InputError("The hook ended after its handler had settled, so its output is lost. Is an await missing?");
    relayed.push(outcome);
  };
  const own = await callHandler((input: BrandedInput) => {
    input[PORT] = relay;
    return (handler as HookFunc<AnyHookInput>)(input);
  }, call);
  isOver = true;
  return relayed.reduce(join, own);
}

function join(first: HookOutcome, { output, answer, refusal, doubts = [] }: HookOutcome): HookOutcome {
  return {
    output: {
      values: first.output.values.concat(output.values),
      configValues: first.output.configValues.concat(output.configValues),
      operations: first.output.operations.concat(output.operations),
      metrics: first.output.metrics.concat(output.metrics),
    },
    error: first.error,
    answer: first.answer ?? answer,
    refusal: first.refusal ?? refusal,
    doubts: [...(first.doubts ?? []), ...doubts],
  };
}

async function needsRig(): Promise<void> {
  throw new InputError("This handler runs in a rig only: new HookExecutionConfig(config, handler).");
}
