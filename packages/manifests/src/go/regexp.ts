import { toError } from "../errors/to-error";
import { loadRe2 } from "../libraries.lazy.cjs";
import { memoizeByText } from "../memoize";

type RE2JS = ReturnType<ReturnType<typeof loadRe2>["RE2JS"]["compile"]>;

type CompiledPattern = { regexp: RE2JS; error?: undefined } | { regexp?: undefined; error: string };

/** A regular expression in Go's syntax, which runs in linear time; or why Go refuses it. */
export const compilePattern = memoizeByText((pattern): CompiledPattern => {
  const { RE2JS } = loadRe2();
  try {
    return { regexp: RE2JS.compile(pattern) };
  } catch (error) {
    return { error: toError(error).message };
  }
});
