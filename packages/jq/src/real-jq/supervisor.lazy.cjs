// The program of the child process that calls node-jq. It is passed as text, so it uses nothing from around it.
function supervise(load) {
  process.once("message", async ({ nodeJq, program, json, timeoutMs, maxBytes }) => {
    const outcome = { stdout: "", stderr: "" };
    let ended;

    // node-jq gives jq no environment, which would leave it in the machine's time zone.
    const processes = load("node:child_process");
    const { spawn } = processes;
    processes.spawn = (file, args, options) => spawn(file, args, { ...options, env: { TZ: "UTC" } });

    // node-jq's `run` can neither stop jq nor give the outputs before an error, but Node announces each new process.
    load("node:diagnostics_channel").subscribe("child_process", ({ process: jq }) => {
      const stop = (limit) => {
        outcome.limit ??= limit;
        jq.kill("SIGKILL");
      };
      ended = new Promise((resolve) => jq.once("error", resolve).once("close", resolve));
      jq.once("error", (error) => Object.assign(outcome, { startError: String(error) }));
      jq.once("close", (status, signal) => Object.assign(outcome, { status, signal }));
      jq.once("spawn", () => {
        if (timeoutMs) setTimeout(stop, timeoutMs, "time");
        for (const stream of ["stdout", "stderr"]) {
          let bytes = 0;
          jq[stream].setEncoding("utf8").on("data", (text) => {
            bytes += Buffer.byteLength(text);
            if (bytes > maxBytes) stop("output");
            else outcome[stream] += text;
          });
        }
      });
      // The channel closes however the parent ends, by SIGKILL too.
      for (const event of ["disconnect", "SIGINT", "SIGTERM", "SIGHUP"]) process.on(event, () => stop());
      if (!process.connected) jq.once("spawn", () => stop());
    });

    let answer;
    try {
      const printed = await load(nodeJq).run(program, json, { input: "string", output: "compact", sort: true });
      answer = outcome.limit === "output" ? outcome : { printed };
    } catch (error) {
      // node-jq also gives up when jq leaves its input unread, before the status that says why.
      if (!ended || error.syscall === "spawn") outcome.startError = String(error);
      else await ended;
      answer = outcome;
    }
    process.send(answer, () => process.exit());
  });
}

exports.SUPERVISOR = `(${supervise})(require)`;
