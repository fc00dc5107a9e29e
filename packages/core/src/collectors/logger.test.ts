import { FakeClock } from "@hookrig/kube-client";
import { expect, test } from "vitest";
import { jsonLogger } from "./logger";

function logged(use, clock?) {
  const lines = [];
  use(jsonLogger({ write: (line) => lines.push(JSON.parse(line)), clock }));
  return lines;
}

test("writes a JSON line with the logger's name, its fields and the time", () => {
  const lines = logged(
    (logger) => logger.named("a").with({ x: 1 }).named("b").warn("two\nlines", { y: 2 }),
    new FakeClock(),
  );
  expect(lines).toEqual([
    { level: "warn", logger: "a.b", msg: "two\nlines", x: 1, y: 2, time: "2025-01-01T00:00:00.000Z" },
  ]);
});

test("a field cannot overwrite the level or the message", () => {
  expect(logged((logger) => logger.info("hi", { level: 3 }))).toEqual([
    { level: "info", msg: "hi", "fields.level": 3 },
  ]);
});

test("prints what JSON would lose or throw on", () => {
  const loop = new Map();
  loop.set("self", loop);
  const twice = { a: 1 };
  const [line, slip] = logged((logger) => {
    logger.error("x", { error: new Error("boom"), big: 1n, loop, set: new Set([twice]), twice });
    logger.error("x", new Error("boom"));
  });
  expect(line).toMatchObject({ error: "boom", big: "1", loop: { self: "[circular]" }, set: [twice], twice });
  expect(slip.error).toBe("boom");
});
