import { SERVICES } from "../registry/resource";
import type { Change } from "../store/history";
import { addressOf } from "../store/store";
import { discard, type Later, type Step } from "./work";

/** The API server itself deletes the Endpoints that have the name of a deleted Service, with no owner reference. */
export function noticeForEndpoints({ table, before, after }: Change, later: Later): void {
  if (table === SERVICES && before && !after) later(deleteEndpoints, addressOf("Endpoints", before));
}

const deleteEndpoints: Step = (server, table, endpoints) => discard(server, table, endpoints, {});
