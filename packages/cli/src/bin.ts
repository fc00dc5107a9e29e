#!/usr/bin/env node
import { EXIT } from "./io";
import { main } from "./main";
import { processIo } from "./process-io";

const io = processIo();

process.once("beforeExit", () => {
  io.err("hookrig: the hook never settled: it awaits a promise that nothing will resolve.\n");
  process.exitCode = EXIT.failed;
});

main(process.argv.slice(2), io).then((code) => {
  // Exit once the output has drained, even if a hook left a timer or a socket behind.
  process.stderr.write("", () => process.stdout.write("", () => process.exit(code)));
});
