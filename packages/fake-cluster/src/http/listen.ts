import type { AddressInfo, Socket, Server as SocketServer } from "node:net";
import { kubeconfigFor, withNamespace } from "@hookrig/kube-client/internal";
import { afterRealTime, InputError, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { type User, userOf } from "../auth/user";
import type { Server } from "../server";
import { exchange, type OpenStream } from "./socket-exchange";
import { plainTransport, tlsTransport } from "./transport";

export interface ListenOptions {
  /** A free one by default. */
  port?: number;
  /** Serves HTTPS, with a certificate authority that is made for this call. */
  tls?: boolean;
  /** Whose requests they are, unless they carry a token that the cluster issued. By default an administrator's. */
  user?: string;
  groups?: readonly string[];
}

export interface ListeningCluster {
  /** Such as `http://127.0.0.1:40123`; with `tls`, it is https. */
  url: string;
  /** The text of a kubeconfig for it. */
  kubeconfig: string;
  /** With `tls`, the PEM text that a client has to trust: the content of a `ca.crt`. */
  certificateAuthority?: string;
  /** Ends its watches and connections. The cluster itself lives on. */
  close(): Promise<void>;
  [Symbol.asyncDispose](): Promise<void>;
}

/** What only the backdoor chooses. */
interface Inner {
  keepsProcessAlive: boolean;
  /** The identity, unless the options name one. */
  actor?: User | undefined;
  namespace?: string | undefined;
}

/** How long `close` waits for a client that has stopped reading its watch. */
const GRACE_MS = 250;
const TICK_PATIENCE_MS = 1000;
const TICK_IS_FAKED =
  'Cannot listen: process.nextTick is faked for Node itself, whose sockets then stand still. Leave "nextTick" out of toFake.';
const AS_FOR_HTTP = { allowHalfOpen: true, noDelay: true };

export async function listen(
  server: Server,
  options: ListenOptions,
  { keepsProcessAlive, actor, namespace }: Inner,
): Promise<ListeningCluster> {
  const { port, tls } = checked(options);
  const user = options.user === undefined && options.groups === undefined ? actor : userOf(options, "listen");
  const streams = new Set<OpenStream>();
  const sockets = new Set<Socket>();
  const { scheme, accept, certificateAuthority } = (tls ? tlsTransport : plainTransport)((incoming, outgoing) => {
    void exchange(server, user, incoming, outgoing, streams);
  });
  const acceptor = process.getBuiltinModule("node:net").createServer(AS_FOR_HTTP, (socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    if (!keepsProcessAlive) socket.unref();
    accept(socket);
  });
  if (!keepsProcessAlive) acceptor.unref();
  await bind(acceptor, port);

  async function shutDown(): Promise<void> {
    // This frees the port at once. Its callback would come through process.nextTick, which a test may have faked.
    acceptor.close();
    server.webhookServices.abandonPending();
    await withinGrace([...streams].map((stream) => stream.end()));
    await withinGrace([...sockets].map((socket) => new Promise((resolve) => socket.on("close", resolve).destroy())));
  }

  const url = `${scheme}://127.0.0.1:${(acceptor.address() as AddressInfo).port}`;
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= shutDown());
  const kubeconfig = kubeconfigFor(url, certificateAuthority);
  const listening = { url, kubeconfig: namespace ? withNamespace(kubeconfig, namespace) : kubeconfig, close };
  // Node 20 gives Jest's realm no Symbol.asyncDispose; compilers then fall back on this registered symbol.
  const asyncDispose: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
  return { ...listening, ...(tls && { certificateAuthority }), [asyncDispose]: close } as ListeningCluster;
}

function bind(acceptor: SocketServer, port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    // All that comes between here and the outcome is process.nextTick, so a busy machine cannot make it late.
    const cancel = afterRealTime(TICK_PATIENCE_MS, () => {
      acceptor.on("listening", () => acceptor.close());
      reject(new InputError(TICK_IS_FAKED));
    });
    acceptor.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      cancel();
      const cause = code === "EADDRINUSE" ? "it is in use" : message;
      reject(new InputError(`Cannot listen on port ${port}: ${cause}. Name another, or none to get a free one.`));
    });
    acceptor.listen({ port, host: "127.0.0.1", exclusive: true }, () => {
      cancel();
      resolve();
    });
  });
}

async function withinGrace(endings: Promise<unknown>[]): Promise<void> {
  if (endings.length === 0) return;
  await new Promise<void>((resolve) => {
    const cancel = afterRealTime(GRACE_MS, resolve);
    void Promise.all(endings).then(cancel).then(resolve);
  });
}

function checked(options: ListenOptions): { port: number; tls: boolean } {
  if (typeof options !== "object" || options === null)
    throw new InputError("listen takes options: write listen({ port }).");
  refuseUnknownKeys(options, ["port", "tls", "user", "groups"], "listen");
  const { port = 0, tls = false } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError(`listen: the port must be a whole number from 0 to 65535, but is ${JSON.stringify(port)}.`);
  if (typeof tls !== "boolean")
    throw new InputError("listen: tls must be true or false. The server makes its own key and certificate.");
  return { port, tls };
}
