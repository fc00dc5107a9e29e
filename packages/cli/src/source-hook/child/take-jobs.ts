import { Socket } from "node:net";
import { openChannel } from "../channel";
import type { FromChild, Job, ToChild } from "../messages";
import { CompiledHook } from "./compiled-hook";
import { doJob } from "./do-job";
import { noteFileReads, takeFileReads } from "./file-reads";
import { Link } from "./link";
import { ProcessState } from "./process-state";

const CHANNEL_FD = 3;

/** Node queues what a full pipe does not take, and a hook that failed is ended at once. */
async function written(stream: NodeJS.WriteStream): Promise<void> {
  if (stream.writableLength === 0 || stream.writableCorked) return;
  // The hook may have replaced the stream's own method.
  await new Promise((resolve) => Socket.prototype.write.call(stream, "", "utf8", resolve));
}

/** Does the command's jobs one after another, and after each makes the process as it was. */
export function takeJobs(): void {
  const socket = new Socket({ fd: CHANNEL_FD });
  let hook: CompiledHook | undefined;
  let link: Link | undefined;
  const send = openChannel<ToChild, FromChild>(socket, (message) => {
    if (message.type === "job") void take(message.job);
    else link?.receive(message);
  });
  // The command is gone, and the whole group is the hook's.
  socket.on("close", () => process.kill(0, "SIGKILL"));

  // A hook's `fork` would pass on our flags.
  process.execArgv = [];
  CompiledHook.mapStacks(() => hook);
  noteFileReads();
  const state = new ProcessState();

  async function take({ bundle, env, cwd, call }: Job): Promise<void> {
    send({ type: "started" });
    if (bundle) hook = new CompiledHook(bundle, () => state.spoil());
    state.enter(env, cwd);
    link = new Link(socket, send);
    const { result, isQuiet } = await doJob(hook as CompiledHook, call, link, state.leftovers);
    link.close();
    await Promise.all([process.stdout, process.stderr].map(written));
    result.fileReads = takeFileReads();
    const isAsNew = isQuiet && (await state.restore().catch(() => false));
    send({ type: "done", result, isAsNew, mayHaveChildren: state.mayHaveChildren });
  }
}
