import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { Clock } from "@hookrig/core";
import { FakeCluster, type ListeningCluster } from "@hookrig/fake-cluster";
import { backdoor } from "@hookrig/fake-cluster/internal";
import { printable } from "@hookrig/manifests/internal";
import { inputReader } from "../input-files";
import { EXIT, type Io } from "../io";
import { type StateFlags, seedFromFlags } from "../seed-from-flags";
import { writeKubeconfig } from "./kubeconfig-file";
import { runClient } from "./run-client";
import { type OnSignal, withStopSignals } from "./stop-signals";

export interface ServeFlags extends StateFlags {
  port?: string;
  tls?: boolean;
  kubeconfig?: string;
}

// Clients work out ages and deadlines by the machine's clock, so the server keeps the same time.
const machineClock: Clock = { now: () => new Date(), sleep: setTimeout };

export async function serve(command: string[], flags: ServeFlags, io: Io): Promise<number> {
  const cluster = new FakeCluster({ clock: machineClock, systemObjects: true });
  backdoor(cluster).onDoubtfulFixture((message) => io.err(`hookrig: ${printable(message)}\n`));
  await seedFromFlags(cluster, flags, inputReader(io));

  const listening = await cluster.listen({ port: Number(flags.port ?? 0), tls: flags.tls });
  try {
    return await withStopSignals((onSignal) => handOut(listening, command, flags, io, onSignal));
  } finally {
    await listening.close();
  }
}

/** Tells clients where the cluster is, until the command ends or, without one, a signal comes. */
async function handOut(
  { url, kubeconfig: text }: ListeningCluster,
  command: string[],
  flags: ServeFlags,
  io: Io,
  onSignal: OnSignal,
): Promise<number> {
  const scratch = mkdtempSync(resolve(tmpdir(), "hookrig-serve-"));
  try {
    const path = flags.kubeconfig ?? join(scratch, "kubeconfig");
    writeKubeconfig(path, text);
    const kubeconfig = resolve(path);
    const banner = `Serving a fake cluster at ${url}\nexport KUBECONFIG=${shellWord(kubeconfig)}\n`;
    if (command.length > 0) {
      // Standard output is the command's.
      io.err(banner);
      return await runClient(command, { kubeconfig, cache: join(scratch, "cache") }, onSignal);
    }
    io.out(banner);
    await new Promise(onSignal);
    return EXIT.ok;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function shellWord(text: string): string {
  return /^[\w@%+=:,./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
