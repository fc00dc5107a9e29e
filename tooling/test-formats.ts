import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecording } from "./test-data";

type Program = "operator" | "kubernetes";
type Case = { format: string; text: string } & Record<Program, boolean>;

/** Tests one program's string formats against its column of the recording. */
export function testFormats(formats: Readonly<Record<string, (text: string) => boolean>>, program: Program): void {
  const cases: Case[] = readRecording("openapi/formats.json");

  test.for(cases)("$format: $text", ({ format, text, ...verdicts }) => {
    expect(formats[format.replaceAll("-", "")]?.(text) ?? true).toBe(verdicts[program]);
  });

  test("every format gives a verdict on a damaged text", () => {
    const texts = fc.constantFrom(...cases.map(({ text }) => text));
    const survives = (text: string, at: number, sign: string) => {
      const cut = at % (text.length + 1);
      const damaged = text.slice(0, cut) + sign + text.slice(cut + 1);
      return Object.values(formats).every((check) => typeof check(damaged) === "boolean");
    };
    const signs = fc.constantFrom(...'%:/.@[]"\\-+ 09é\0', "", "\ud800", "9".repeat(30));
    fc.assert(fc.property(texts, fc.nat(), signs, survives), { seed: 2, numRuns: 500 });
  });
}
