#!/usr/bin/env node
import { EXIT } from "./io";
import { main } from "./main";
import { processIo } from "./process-io";

const io = processIo();

function onUnfinished(): void {
  io.err("hookrig: the hook's module never finished loading, or it ended the process.\n");
  process.exitCode = EXIT.failed;
}
process.on("exit", onUnfinished);

main(process.argv.slice(2), io).then((code) => {
  process.off("exit", onUnfinished);
  // Exit once the output has drained, even if a hook left a timer or a socket behind.
  process.stderr.write("", () => process.stdout.write("", () => process.exit(code)));
});
