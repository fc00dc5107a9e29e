import { dropIfIdle, guard, later, unwind } from "../runtime/machine";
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

/** Gives a signal that, when unwound, ends all the work that starts after this call. */
export function openExit(): Signal {
  const exit = new Signal();
  guard((signal) => signal === exit);
  return exit;
}

export function label(body: Code): Code {
  return generator((input, env, emit) => body.each(input, extend(env, openExit()), emit));
}

export function breakTo(distance: number): Code {
  return generator((_, env) => unwind(slotAt<Signal>(env, distance)));
}

/** The first output of `source`, if it has one. The rest is never computed. */
export function first(source: Code): Code {
  return withShortCut(source.only, (input, env, emit) => {
    const exit = openExit();
    source.each(input, env, (value) => {
      later(() => unwind(exit));
      emit(value);
    });
  });
}
