import { captureArguments } from "../arguments/capture";
import {
  describeCall,
  describeUnmet,
  explainMismatch,
  explainNoAnswer,
  explainOrder,
  explainSurplus,
} from "./messages";
import { differences, type ExpectedCall, isMet, isUsedUp, type Method } from "./method";
import type { MockCall } from "./types";

/** A hook did not do what its mocks expected. */
class MockError extends Error {
  override name = "MockError";
}

/** The expectations and calls of all of one controller's mocks. */
export class Ledger {
  readonly #expected: ExpectedCall[] = [];
  readonly #calls: MockCall[] = [];
  readonly #refusals: MockError[] = [];
  #sequence: ExpectedCall[] | undefined;
  /** The place in the sequence that the calls have reached. */
  #turn = 0;

  expect(method: Method): ExpectedCall {
    const expected: ExpectedCall = { method, turn: this.#sequence?.length, calls: 0 };
    this.#sequence?.push(expected);
    this.#expected.push(expected);
    method.expectations.push(expected);
    return expected;
  }

  inOrder(): void {
    this.#sequence ??= [];
  }

  answer(method: Method, args: unknown[]): unknown {
    const call = { mock: method.mock, method: method.name, args: captureArguments(args) };
    this.#calls.push(call);
    const expected = this.#choose(method, args);
    if (!expected) this.#refuse(call, this.#whyNone(method, args));
    if (expected.times === 0) this.#refuse(call, explainSurplus(expected));
    expected.calls++;
    this.#turn = expected.turn ?? this.#turn;
    if (expected.answer) return expected.answer(args);
    if (method.gives === "nothing") return undefined;
    if (method.gives === "promise of nothing") return Promise.resolve();
    this.#refuse(call, explainNoAnswer(method));
  }

  calls(): MockCall[] {
    return this.#calls.map((call) => ({ ...call, args: captureArguments(call.args) }));
  }

  verify(): void {
    const unmet = this.#expected.filter((expected) => !isMet(expected));
    const problems = [...this.#refusals.map(({ message }) => message), ...unmet.map(describeUnmet)];
    if (problems.length === 0) return;
    const [cause] = this.#refusals;
    throw new MockError(`The mocks were not used as expected.\n\n${problems.join("\n\n")}`, cause && { cause });
  }

  /** The earliest expectation that fits, unless it gives way to a later one. */
  #choose(method: Method, args: unknown[]): ExpectedCall | undefined {
    let best: ExpectedCall | undefined;
    for (const expected of method.expectations) {
      if (isUsedUp(expected) || (best && deference(expected) >= deference(best))) continue;
      if (this.#obstacle(expected) || differences(expected, args).length > 0) continue;
      best = expected;
      if (deference(best) === 0) break;
    }
    return best;
  }

  /** What keeps it from being this expectation's turn: an unmet one before it, or the later one already reached. */
  #obstacle({ turn }: ExpectedCall): ExpectedCall | undefined {
    if (turn === undefined || !this.#sequence) return undefined;
    if (turn < this.#turn) return this.#sequence[this.#turn];
    return this.#sequence.slice(this.#turn, turn).find((earlier) => !isMet(earlier));
  }

  #whyNone(method: Method, args: unknown[]): string {
    const matching = method.expectations.filter((expected) => differences(expected, args).length === 0);
    const waiting = matching.find((expected) => !isMet(expected)) ?? matching.find((expected) => !isUsedUp(expected));
    const obstacle = waiting && this.#obstacle(waiting);
    if (waiting && obstacle) return explainOrder(waiting, obstacle);
    const last = matching.at(-1);
    return last ? explainSurplus(last) : explainMismatch(method, args);
  }

  #refuse(call: MockCall, reason: string): never {
    const error = new MockError(`Unexpected call: ${describeCall(call)}\n${reason.replace(/^/gm, "  ")}`);
    this.#refusals.push(error);
    throw error;
  }
}

/** An expectation without `times` never runs out, so in two cases it lets others go first. */
function deference({ args, times, turn, calls }: ExpectedCall): number {
  if (times !== undefined) return 0;
  if (turn !== undefined) return calls > 0 ? 1 : 0;
  return args ? 0 : 2;
}
