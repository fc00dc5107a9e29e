import type { Socket } from "node:net";
import { deserialize, serialize } from "node:v8";

const HEADER_SIZE = 4;

/**
 * Messages over a socket. Gives the function that sends one.
 * Node's own channel would show a hook a `process.send`, which production lacks.
 */
export function openChannel<In, Out>(socket: Socket, receive: (message: In) => void): (message: Out) => void {
  let size: number | undefined;
  socket.on("readable", () => {
    for (;;) {
      size ??= (socket.read(HEADER_SIZE) as Buffer | null)?.readUInt32LE();
      const body: Buffer | null = size === undefined ? null : socket.read(size);
      // A short one is the last word of a process that has ended.
      if (!body || body.length !== size) return;
      size = undefined;
      receive(deserialize(body));
    }
  });
  // Each side learns by "close" that the other is gone.
  socket.on("error", () => {});
  return (message) => {
    const body = serialize(message);
    const header = Buffer.allocUnsafe(HEADER_SIZE);
    header.writeUInt32LE(body.length);
    socket.write(Buffer.concat([header, body]));
  };
}
