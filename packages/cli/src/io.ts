import { InputError } from "@hookrig/manifests/internal";

/** The command's outside world. A test gives its own. */
export interface Io {
  /** Reads all of standard input. */
  stdin(): Promise<Uint8Array>;
  out(text: string): void;
  err(text: string): void;
  /** Whether standard output may be coloured. */
  color: boolean;
}

export const EXIT = { ok: 0, failed: 1, wrongCall: 2 } as const;

/** A hook's module hung or ended its process as it loaded. The hook failed, though the call was right. */
export class UnfinishedLoad extends InputError {}

/** What a command's definition gets: the outside world, and a way to set the exit code. */
export interface Session extends Io {
  exitCode: number;
}
