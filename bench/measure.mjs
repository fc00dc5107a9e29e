export function check(ok, what) {
  if (!ok) throw new Error(`wrong result: ${what}`);
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** As the Go program does: one warm-up, then iterations until their timed parts add up to a second, and at least three. */
export async function medianMicros(workload) {
  await (await workload(0))();
  globalThis.gc();
  const times = [];
  for (let spent = 0; spent < 1000 || times.length < 3; spent += times.at(-1)) {
    const run = await workload(times.length + 1);
    const start = performance.now();
    const pending = run();
    if (pending) await pending;
    times.push(performance.now() - start);
  }
  return median(times) * 1000;
}

export function duration(micros) {
  const [amount, unit] = micros < 1000 ? [micros, "µs"] : micros < 1e6 ? [micros / 1000, "ms"] : [micros / 1e6, "s"];
  return `${Number(amount.toPrecision(3))} ${unit}`;
}

export const times = (ratio) => `${ratio.toFixed(1)}×`;

/** Prints a Markdown table, a row as soon as it is measured. */
export function table(...headings) {
  const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log();
  row(...headings);
  console.log(`|${"---|".repeat(headings.length)}`);
  return row;
}
