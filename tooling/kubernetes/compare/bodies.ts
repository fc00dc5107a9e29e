import type { JsonObject } from "@hookrig/manifests";
import { BODIES, type Case } from "./cases";
import { withheldPaths } from "./harmless";
import { type Path, valueAt, withValue } from "./paths";
import type { Located } from "./samples";

const EPHEMERAL = ["spec", "ephemeralContainers"];

/** A sample without what only a subresource may add. */
export function creatable(object: JsonObject): JsonObject {
  return withValue(object, EPHEMERAL, undefined);
}

/** The parts of the sample that a request adds to the stored object, before its change. */
export function restoredPaths({ object }: Located, { endpoint, isEarly, change }: Case): Path[] {
  const addsEphemeral = endpoint === "ephemeralcontainers" || change?.path[1] === EPHEMERAL[1];
  const addsStatus = isEarly || change?.path[0] === "status";
  const paths = [...withheldPaths(object), ...(addsEphemeral ? [EPHEMERAL] : []), ...(addsStatus ? [["status"]] : [])];
  return paths.filter((path) => valueAt(object, path) !== undefined);
}

/** `stored` is the sample as the server that is asked holds it. */
export function bodyOf(sample: Located, one: Case, stored: JsonObject): JsonObject {
  const { endpoint, change } = one;
  const own = BODIES[endpoint]?.object;
  const start = own
    ? { ...own, metadata: { name: sample.name } }
    : restoredPaths(sample, one).reduce(
        (body, path) => withValue(body, path, valueAt(sample.object, path)),
        endpoint === "create" ? creatable(sample.object) : stored,
      );
  return change ? withValue(start, change.path, change.value) : start;
}

export function addressOf({ collection, name }: Located, endpoint: string): [method: string, path: string] {
  if (endpoint === "create") return ["POST", collection];
  if (endpoint === "update") return ["PUT", `${collection}/${name}`];
  return [endpoint in BODIES && endpoint !== "scale" ? "POST" : "PUT", `${collection}/${name}/${endpoint}`];
}
