import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { badRequest, kubeconfigFor } from "@hookrig/kube-client/internal";
import { InputError, refuseUnknownKeys } from "@hookrig/manifests/internal";
import type { Server } from "../server";
import type { BodyStream } from "./exchange";
import { exchange } from "./socket-exchange";

export interface ListenOptions {
  /** A free one by default. */
  port?: number;
}

export interface ListeningCluster {
  /** Such as `http://127.0.0.1:40123`. */
  url: string;
  /** The text of a kubeconfig for it. */
  kubeconfig: string;
  /** Ends its watches and connections. The cluster itself lives on. */
  close(): Promise<void>;
}

export async function listen(
  server: Server,
  options: ListenOptions,
  { keepsProcessAlive }: { keepsProcessAlive: boolean },
): Promise<ListeningCluster> {
  const port = portOf(options);
  const streams = new Set<BodyStream>();
  // Clients keep idle connections for longer than Node does, and one that closes under a request fails it.
  const { createServer } = process.getBuiltinModule("node:http");
  const http = createServer({ keepAliveTimeout: 0, requireHostHeader: false }, (incoming, outgoing) => {
    void exchange(server, incoming, outgoing, streams);
  });
  http.on("clientError", ({ message }, socket) => refuseMalformed(socket, message));
  // Left to Node, these two would get no Status.
  http.on("checkExpectation", ({ socket }) => refuseMalformed(socket, "the Expect header can only be 100-continue"));
  http.on("connect", (_, socket) => {
    // The socket is no longer the server's: nothing else would handle its errors, or close it.
    socket.on("error", () => {}).on("finish", () => socket.destroy());
    refuseMalformed(socket, "this server is no proxy");
  });
  if (!keepsProcessAlive) http.unref().on("connection", (socket) => socket.unref());
  await new Promise<void>((resolve, reject) => {
    http.on("error", ({ code, message }: NodeJS.ErrnoException) => {
      const cause = code === "EADDRINUSE" ? "it is in use" : message;
      reject(new InputError(`Cannot listen on port ${port}: ${cause}. Name another, or none to get a free one.`));
    });
    http.listen(port, "127.0.0.1", resolve);
  });

  async function close(): Promise<void> {
    const closed = new Promise((resolve) => http.close(resolve));
    for (const stream of streams) stream.cancel();
    // One turn lets the watches end their answers in good order.
    await new Promise((resolve) => http.getConnections(resolve));
    await new Promise((resolve) => process.nextTick(resolve));
    http.closeAllConnections();
    await closed;
  }

  const url = `http://127.0.0.1:${(http.address() as AddressInfo).port}`;
  let closing: Promise<void> | undefined;
  return { url, kubeconfig: kubeconfigFor(url), close: () => (closing ??= close()) };
}

function portOf(options: ListenOptions): number {
  if (typeof options !== "object" || options === null)
    throw new InputError("listen takes options: write listen({ port }).");
  refuseUnknownKeys(options, ["port"], "listen");
  const { port = 0 } = options;
  if (Number.isInteger(port) && port >= 0 && port <= 65535) return port;
  throw new InputError(`listen: the port must be a whole number from 0 to 65535, but is ${JSON.stringify(port)}.`);
}

function refuseMalformed(socket: Duplex, cause: string): void {
  if (!socket.writable) return void socket.destroy();
  const body = JSON.stringify(badRequest(`malformed HTTP request: ${cause}`).status);
  const headers = `Content-Type: application/json\r\nContent-Length: ${Buffer.byteLength(body)}\r\nConnection: close`;
  socket.end(`HTTP/1.1 400 Bad Request\r\n${headers}\r\n\r\n${body}`);
}
