import type { HookInput } from "../contracts/hook";

type Members = Pick<HookInput, "signal" | "bindingContexts">;
type MemberMakers = { [Name in keyof Members]: () => Members[Name] };

const MAKERS = Symbol("makers");

function lazy(name: keyof Members): PropertyDescriptor {
  const settle = (input: object, value: unknown) => Object.defineProperty(input, name, { value, writable: true });
  return {
    enumerable: true,
    configurable: true,
    get(this: Members & { [MAKERS]: MemberMakers }) {
      settle(this, this[MAKERS][name]());
      return this[name];
    },
    set(this: object, value: unknown) {
      settle(this, value);
    },
  };
}

// Shared by all inputs: V8 keeps a getter in old space, so one made for each run would keep its whole rig there.
const SIGNAL = lazy("signal");
const CONTEXTS = lazy("bindingContexts");

/** Adds the two members that most handlers never look at, each to be made on first use. */
export function withLazyMembers<T extends object>(input: T, makers: MemberMakers): T & Members {
  Object.defineProperty(input, MAKERS, { value: makers });
  Object.defineProperty(input, "signal", SIGNAL);
  return Object.defineProperty(input, "bindingContexts", CONTEXTS) as T & Members;
}
