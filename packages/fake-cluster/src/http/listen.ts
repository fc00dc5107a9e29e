import type { AddressInfo, Socket } from "node:net";
import { kubeconfigFor } from "@hookrig/kube-client/internal";
import { afterRealTime, InputError, refuseUnknownKeys } from "@hookrig/manifests/internal";
import type { Server } from "../server";
import { exchange, type OpenStream } from "./socket-exchange";
import { plainTransport, tlsTransport } from "./transport";

export interface ListenOptions {
  /** A free one by default. */
  port?: number;
  /** Serves HTTPS, with a certificate authority that is made for this call. */
  tls?: boolean;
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

/** How long `close` waits for a client that has stopped reading its watch. */
const GRACE_MS = 250;

export async function listen(
  server: Server,
  options: ListenOptions,
  { keepsProcessAlive }: { keepsProcessAlive: boolean },
): Promise<ListeningCluster> {
  const { port, tls } = checked(options);
  const streams = new Set<OpenStream>();
  const sockets = new Set<Socket>();
  const { scheme, acceptor, certificateAuthority } = (tls ? tlsTransport : plainTransport)((incoming, outgoing) => {
    void exchange(server, incoming, outgoing, streams);
  });
  acceptor.on("connection", (socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    if (!keepsProcessAlive) socket.unref();
  });
  if (!keepsProcessAlive) acceptor.unref();
  await new Promise<void>((resolve, reject) => {
    acceptor.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === "EADDRINUSE" ? "it is in use" : message;
      reject(new InputError(`Cannot listen on port ${port}: ${cause}. Name another, or none to get a free one.`));
    });
    acceptor.listen(port, "127.0.0.1", resolve);
  });

  async function shutDown(): Promise<void> {
    const closed = new Promise((resolve) => acceptor.close(resolve));
    await new Promise((resolve) => {
      const cancel = afterRealTime(GRACE_MS, () => resolve(undefined));
      void Promise.all([...streams].map((stream) => stream.end()))
        .then(cancel)
        .then(resolve);
    });
    for (const socket of sockets) socket.destroy();
    await closed;
  }

  const url = `${scheme}://127.0.0.1:${(acceptor.address() as AddressInfo).port}`;
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= shutDown());
  const listening = { url, kubeconfig: kubeconfigFor(url, certificateAuthority), close };
  // Node 20 gives Jest's realm no Symbol.asyncDispose; compilers then fall back on this registered symbol.
  const asyncDispose: typeof Symbol.asyncDispose = Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose");
  return { ...listening, ...(tls && { certificateAuthority }), [asyncDispose]: close } as ListeningCluster;
}

function checked(options: ListenOptions): Required<ListenOptions> {
  if (typeof options !== "object" || options === null)
    throw new InputError("listen takes options: write listen({ port }).");
  refuseUnknownKeys(options, ["port", "tls"], "listen");
  const { port = 0, tls = false } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new InputError(`listen: the port must be a whole number from 0 to 65535, but is ${JSON.stringify(port)}.`);
  if (typeof tls !== "boolean")
    throw new InputError("listen: tls must be true or false. The server makes its own key and certificate.");
  return { port, tls };
}
