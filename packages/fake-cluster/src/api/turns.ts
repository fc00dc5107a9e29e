import { afterRealTime } from "@hookrig/manifests/internal";
import type { Steps } from "../eventually";
import type { Server } from "../server";

/** A webhook may itself wait for a write that is in line, so nobody waits longer for the one in front. */
const LONGEST_WAIT_MS = 1000;

const lines = new WeakMap<Server, Map<string, Promise<void>>>();

/**
 * Writes that have lost a race for one object try again in turn. If all tried at once, only one would win each
 * round, and n writes would ask admission n²/2 times. Gives a function that ends the turn.
 */
export function* takeTurn(server: Server, key: string): Steps<() => void> {
  const line = lines.get(server) ?? new Map<string, Promise<void>>();
  lines.set(server, line);
  const ahead = line.get(key);
  let pass = () => {};
  const turn = new Promise<void>((resolve) => {
    pass = resolve;
  });
  line.set(key, turn);
  if (ahead) yield ahead;
  const cancel = afterRealTime(LONGEST_WAIT_MS, pass);
  return () => {
    cancel();
    pass();
    if (line.get(key) === turn) line.delete(key);
  };
}
