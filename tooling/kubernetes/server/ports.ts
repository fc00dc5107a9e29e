import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";
import { messageOf, Problem } from "../problem";

export const LOOPBACK = "127.0.0.1";

/** Finds each port free, and for a 0 picks one. All are held at once, so that they differ. */
export async function freePorts<Name extends string>(wanted: Record<Name, number>): Promise<Record<Name, number>> {
  const held: Server[] = [];
  const found = { ...wanted };
  try {
    for (const name of Object.keys(wanted) as Name[]) {
      const server = createServer().listen(wanted[name], LOOPBACK);
      await once(server, "listening").catch((error) => {
        throw new Problem(`Port ${wanted[name]} cannot be used (${messageOf(error)}). Choose another, or none.`);
      });
      held.push(server);
      found[name] = (server.address() as AddressInfo).port;
    }
    return found;
  } finally {
    await Promise.all(held.map((server) => once(server.close(), "close")));
  }
}
