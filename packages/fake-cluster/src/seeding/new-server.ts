import type { KubeObject } from "@hookrig/manifests";
import { Server, type Settings } from "../server";
import { buildSystemObjects } from "../system-objects/build";
import { seedInitialNamespaces } from "./seed";
import { type SystemObjects, systemObjectsOf } from "./system-objects";

interface Template {
  server: Server;
  second: number;
  system: SystemObjects;
}

/** The latest with Namespaces, and the latest without. Most clusters start at the same time, a fake clock's. */
const templates = new Map<boolean, Template>();

/** A cluster as it is before anything is added. With system objects it is a fork, so that they are shared. */
export function newServer(settings: Settings): Server {
  if (!settings.systemObjects) return plainServer(settings);
  const { server: template, system } = templateFor(settings);
  const server = new Server(settings, template.store.fork());
  server.identities = template.identities.fork();
  systemObjectsOf.set(settings, system);
  return server;
}

function plainServer(settings: Settings): Server {
  const server = new Server(settings);
  seedInitialNamespaces(server);
  return server;
}

function templateFor(settings: Settings): Template {
  const second = Math.floor(settings.clock.now().getTime() / 1000);
  const known = templates.get(settings.bare);
  if (known?.second === second) return known;
  const server = plainServer(settings);
  const system = new Map<KubeObject, string>();
  for (const object of buildSystemObjects(server.timestamp())) {
    const { table } = server.registry.resolve(object.apiVersion, object.kind);
    server.store.put(table, object);
    system.set(object, table);
  }
  const template = { server, second, system };
  templates.set(settings.bare, template);
  return template;
}
