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

/** What a command's definition gets: the outside world, and a way to set the exit code. */
export interface Session extends Io {
  exitCode: number;
}
