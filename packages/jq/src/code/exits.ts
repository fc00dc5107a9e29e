import { dropIfIdle, dropIfUnguarded, guard, later, unwind } from "../runtime/machine";
import { Failure, Signal } from "../runtime/signals";
import { type Code, empty, generator, type Only, withShortCut } from "./code";
import { extend, slotAt } from "./env";

/** `try body catch handler`. */
export function attempt(body: Code, handler: Code): Code {
  return withShortCut(body.only && handler.only && attemptDirectly(body.only, handler.only), (input, env, emit) => {
    let fromOutside: Signal | undefined;
    const entry = guard((signal) => {
      if (signal === fromOutside || !(signal instanceof Failure)) return false;
      if (handler !== empty) later(() => handler.each(signal.caught(), env, emit));
      return true;
    });
    body.each(input, env, (value) => {
      // What takes this output runs under our guard too, but its failures are not ours to catch.
      if (!dropIfIdle(entry)) {
        guard((signal) => {
          fromOutside = signal;
          return false;
        });
      }
      emit(value);
    });
  });
}

function attemptDirectly(body: Only, handler: Only): Only {
  return (input, env) => {
    try {
      return body(input, env);
    } catch (thrown) {
      if (thrown instanceof Failure) return handler(thrown.caught(), env);
      throw thrown;
    }
  };
}

/** When unwound, it ends all the work that started after it was made. */
export class Exit extends Signal {
  private readonly entry = guard((signal) => signal === this);

  /** Ends that work once the output that is about to be emitted has been used. */
  afterThisOutput(): void {
    if (!dropIfUnguarded(this.entry)) later(() => unwind(this));
  }
}

export function label(body: Code): Code {
  return generator((input, env, emit) => body.each(input, extend(env, new Exit()), emit));
}

export function breakTo(distance: number): Code {
  return generator((_, env) => unwind(slotAt<Signal>(env, distance)));
}

/** The first output of `source`, if it has one. The rest is never computed. */
export function first(source: Code): Code {
  return withShortCut(source.only, (input, env, emit) => {
    const exit = new Exit();
    source.each(input, env, (value) => {
      exit.afterThisOutput();
      emit(value);
    });
  });
}
