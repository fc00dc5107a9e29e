import type { KubeObject } from "@hookrig/manifests";
import { defaultRoles } from "../auth/default-roles";
import { Field } from "../fields/field";
import { Identities } from "../identities";
import { withMetadata } from "../json";
import { allRows } from "../typed/rows";
import { SYSTEM_OBJECTS } from "./objects.data";

/** Far from the serials of a cluster's own uids, which are then the same with these objects and without. */
const FIRST_SERIAL = 0x1000_0000;

/** What an API server that starts at that time makes for itself. They have no version yet. */
export function buildSystemObjects(now: string): KubeObject[] {
  const identities = new Identities(FIRST_SERIAL);
  return [...fromTable(now), ...defaultRoles()].map((object) =>
    withMetadata(object, { uid: identities.uid(object.kind, object.metadata.name), creationTimestamp: now }),
  );
}

function fromTable(now: string): KubeObject[] {
  return allRows<KubeObject>(SYSTEM_OBJECTS).map(([, object]) => {
    for (const condition of Field.of(object).each("status.conditions")) condition.set("lastTransitionTime", now);
    return object;
  });
}
