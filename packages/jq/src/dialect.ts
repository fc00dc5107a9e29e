/** shell-operator and addon-operator have the first, and Deckhouse the second. */
export type GojqVersion = "0.12.17" | "0.12.18";

/** All that a filter can tell two versions of gojq apart by. */
export interface Dialect {
  /** Builtins of ours that it lacks. */
  missing: readonly string[];
  /** Builtins that it has, but that `builtins` leaves out. */
  unlisted: readonly string[];
  /** Whether `1 + 2 as $x | …` binds the sum. If not, it does not compile. */
  bindsExpressions: boolean;
  /** Whether `.[:0.5]` reads one item. An assignment to it never rounds up. */
  roundsSliceEndUp: boolean;
  /** Whether a number from `fromjson` keeps its spelling, such as `1.10`. */
  keepsNumerals: boolean;
  /** Whether each `(?<` in a regular expression becomes `(?P<`, even one that opens no group. */
  rewritesGroupOpenings: boolean;
  /** Whether a string that is repeated too often is an error, from 2 GiB. If not, it is null, beyond 256 MiB. */
  refusesLongRepeats: boolean;
  /** The least index that cannot be assigned to. */
  indexLimit: number;
}

export const DEFAULT_VERSION: GojqVersion = "0.12.17";

export const DIALECTS: Record<GojqVersion, Dialect> = {
  "0.12.17": {
    missing: ["toboolean/0", "trimstr/1"],
    unlisted: ["last/1"],
    bindsExpressions: false,
    roundsSliceEndUp: false,
    keepsNumerals: false,
    rewritesGroupOpenings: true,
    refusesLongRepeats: false,
    indexLimit: 2 ** 27,
  },
  "0.12.18": {
    missing: [],
    unlisted: [],
    bindsExpressions: true,
    roundsSliceEndUp: true,
    keepsNumerals: true,
    rewritesGroupOpenings: false,
    refusesLongRepeats: true,
    indexLimit: 2 ** 29,
  },
};

/** The dialect of the run under way. Runs are synchronous and call no code of the user's, so there is only one. */
export const running = { dialect: DIALECTS[DEFAULT_VERSION] };
