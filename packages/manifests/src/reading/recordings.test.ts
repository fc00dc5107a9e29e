import { beforeAll, describe, expect, test, vi } from "vitest";
import { readRecording } from "../../../../tooling/test-data";
import { InputError } from "../errors/input-error";
import { parseDocuments } from "./documents";

// Some of these texts hold integers that are rounded.
beforeAll(() => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  return () => warn.mockRestore();
});

const configMap = (name) => ({ kind: "ConfigMap", metadata: { name } });

const DEPARTURES = {
  // Common indentation and a last line of blanks are removed.
  "last line holds only a tab": { documents: [{ kind: "Pod", metadata: { name: "a" } }] },
  "indented by 4 with a leading indented separator": { documents: [configMap("a")] },
  "indented by 8 with an indented separator between": { documents: [configMap("a"), configMap("b")] },
  // What the decoder drops in silence is refused.
  "document after an end marker with no separator": { error: "refused" },
  "first line indented more than the rest": { error: "refused" },
};

function check(text, { documents, error }) {
  if (error) expect(() => parseDocuments(text), text).toThrow(InputError);
  else expect(parseDocuments(text), text).toEqual(documents);
}

describe("the Kubernetes decoder's answers", () => {
  for (const recorded of readRecording("yaml/manifests.json")) {
    test(recorded.name, () => check(recorded.text, DEPARTURES[recorded.name] ?? recorded));
  }

  test("generated texts", () => {
    for (const recorded of readRecording("yaml/generated.json")) check(recorded.text, recorded);
  });
});
