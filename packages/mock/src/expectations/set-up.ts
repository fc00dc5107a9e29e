import { inspect } from "node:util";
import { InputError } from "@hookrig/manifests/internal";
import { captureArguments } from "../arguments/capture";
import type { Ledger } from "./ledger";
import { type ExpectedCall, isAsync, type Method } from "./method";
import { repeatable } from "./repeatable";

/** What `xMock` is, and what its methods give: the first starts an expectation, and the others add to it. */
export class SetUp {
  readonly #ledger: Ledger;
  readonly #method: Method;
  readonly #expected: ExpectedCall | undefined;

  constructor(ledger: Ledger, method: Method, expected?: ExpectedCall) {
    this.#ledger = ledger;
    this.#method = method;
    this.#expected = expected;
  }

  when(...args: unknown[]): SetUp {
    if (this.#expected) this.#refuse("when() comes first, and once.");
    return this.#add({ args: captureArguments(args) });
  }

  times(count: number): SetUp {
    if (!Number.isInteger(count) || count < 0) this.#refuse(`times() takes a whole number, not ${inspect(count)}.`);
    if (this.#expected?.times !== undefined) this.#refuse("this expectation already has its times().");
    if (this.#expected?.calls) this.#refuse("times() came after the call. Set it before the hook runs.");
    return this.#add({ times: count });
  }

  thenReturn(value?: unknown): SetUp {
    return this.#answer(isAsync(this.#method) ? () => Promise.resolve(value) : () => value);
  }

  thenThrow(error: unknown): SetUp {
    return this.#answer(() => {
      throw error;
    });
  }

  thenResolve(value?: unknown): SetUp {
    if (!isAsync(this.#method)) this.#refuse("this method gives no promise. Use thenReturn.");
    const next = repeatable(value);
    const setUp: SetUp = this.#answer(async () => (setUp.#expected?.times === 1 ? value : next()));
    return setUp;
  }

  thenReject(error: unknown): SetUp {
    if (!isAsync(this.#method)) this.#refuse("this method gives no promise. Use thenThrow.");
    return this.#answer(() => Promise.reject(error));
  }

  thenDo(answer: (...args: unknown[]) => unknown): SetUp {
    if (typeof answer !== "function") this.#refuse("thenDo() takes a function. For a value, use thenReturn.");
    return this.#answer(isAsync(this.#method) ? async (args) => answer(...args) : (args) => answer(...args));
  }

  #answer(answer: ExpectedCall["answer"]): SetUp {
    if (this.#expected?.answer) {
      this.#refuse("this expectation already has its answer. For a sequence, give it times(1) and start another.");
    }
    return this.#add({ answer });
  }

  #add(fields: Partial<ExpectedCall>): SetUp {
    const expected = Object.assign(this.#expected ?? this.#ledger.expect(this.#method), fields);
    return new SetUp(this.#ledger, this.#method, expected);
  }

  #refuse(problem: string): never {
    throw new InputError(`${this.#method.mock}.${this.#method.name}Mock: ${problem}`);
  }
}
