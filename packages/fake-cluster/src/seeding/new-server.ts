import { Server, type Settings } from "../server";
import { seedInitialNamespaces } from "./seed";

/** A cluster as it is before anything is added. */
export function newServer(settings: Settings): Server {
  const server = new Server(settings);
  seedInitialNamespaces(server);
  return server;
}
