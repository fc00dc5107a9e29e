import type { JsonObject } from "@hookrig/manifests";
import { type Change, changesOf, describeChange, type Examples } from "./changes";
import { digest } from "./digest";
import { printPath } from "./paths";
import type { Sample } from "./samples";

/** One request, which each server gets for its own copy of the sample. */
export interface Case {
  /** `create`, `update`, a subresource, or one of `REWRITES`. */
  endpoint: string;
  /** Set where it is sent before the sample's status is stored. */
  isEarly: boolean;
  /** Absent for the sample as it is. */
  change: Change | undefined;
  /** Its name in the cache, among those of its sample. */
  key: string;
}

/** Writes of what is stored already, in this order. They alone are no dry runs, since those get no version. */
export const REWRITES = ["put as read", "empty patch", "put as written", "apply", "apply again"];

/** What is sent to the subresources that take a kind of their own. */
export const BODIES: Record<string, { type: string; object: JsonObject }> = {
  scale: {
    type: "autoscaling.v1.Scale",
    object: { apiVersion: "autoscaling/v1", kind: "Scale", spec: { replicas: 3 } },
  },
  binding: {
    type: "core.v1.Binding",
    object: { apiVersion: "v1", kind: "Binding", target: { kind: "Node", name: "node" } },
  },
  eviction: {
    type: "policy.v1.Eviction",
    object: { apiVersion: "policy/v1", kind: "Eviction", deleteOptions: { gracePeriodSeconds: 5 } },
  },
  token: {
    type: "authentication.v1.TokenRequest",
    object: {
      apiVersion: "authentication.k8s.io/v1",
      kind: "TokenRequest",
      spec: { audiences: ["api"], expirationSeconds: 3600 },
    },
  },
};

/** The part of the object that each other subresource is for. */
const OWN_PARTS: Record<string, RegExp> = {
  status: /^status/,
  approval: /^status/,
  finalize: /^spec/,
  ephemeralcontainers: /^spec\.ephemeralContainers/,
  resize: /^spec\.(resources|(initC|c)ontainers(\[\d+\](\.resources.*|\.resizePolicy.*|\.name)?)?$)/,
};

export interface Choice {
  seed: number;
  /** How many changes of a sample are tried. */
  count: number;
  /** Only cases whose label has this text. */
  only: string;
}

export function labelOf({ endpoint, isEarly, change }: Case): string {
  return `${isEarly && endpoint !== "create" ? "first " : ""}${endpoint}: ${change ? describeChange(change) : "as it is"}`;
}

/** A larger count keeps the cases of a smaller one, and so finds their answers in the cache. */
export function casesOf(sample: Sample, examples: Examples, isFirstOfKind: boolean, choice: Choice): Case[] {
  const parts = Object.keys(sample.subresources);
  const ofObject = changesOf(sample.object, sample.type, examples, isFirstOfKind).map((change) =>
    endpointsFor(sample, change, choice.only !== "").flatMap((endpoint) => casesAt(sample, endpoint, change)),
  );
  const ofBodies = (isFirstOfKind ? parts : []).flatMap((endpoint) => {
    const body = BODIES[endpoint];
    const changes = body ? changesOf(body.object, body.type, examples, false) : [];
    return changes.map((change) => casesAt(sample, endpoint, change));
  });
  const isWanted = (one: Case) => `${sample.id} ${labelOf(one)}`.includes(choice.only);
  const chosen = [...ofObject, ...ofBodies]
    .map((cases) => (choice.only ? cases.filter(isWanted) : cases))
    .filter((cases) => cases.length > 0)
    .map((cases) => ({ cases, rank: digest([choice.seed, sample.id, cases[0]?.key]) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1))
    .slice(0, choice.count);
  const unchanged = ["create", ...(sample.isStored ? ["update", ...parts, ...REWRITES] : [])];
  return [
    ...unchanged.flatMap((endpoint) => casesAt(sample, endpoint, undefined)).filter(isWanted),
    ...chosen.flatMap(({ cases }) => cases),
  ];
}

function casesAt(sample: Sample, endpoint: string, change: Change | undefined): Case[] {
  // Much of a status can only be set once, so its rules show both before and after there is one.
  const isTwofold = /^(status|approval)$/.test(endpoint) && "status" in sample.object;
  const times = isTwofold && (change?.path[0] ?? "status") === "status" ? [true, false] : [endpoint === "create"];
  const what = change && [change.path, change.value === undefined ? [] : [change.value]];
  return times.map((isEarly) => ({ endpoint, isEarly, change, key: digest([endpoint, isEarly, what]) }));
}

/** An endpoint ignores most of the object, so it gets only one in eight of the changes to the rest, unless asked. */
function endpointsFor(sample: Sample, change: Change, isAskedFor: boolean): string[] {
  if (!sample.isStored) return ["create"];
  const path = printPath(change.path);
  const parts = Object.keys(sample.subresources).filter((name) => !(name in BODIES));
  const owners = parts.filter((name) => OWN_PARTS[name]?.test(path));
  const isApart = owners.includes("status") || owners.includes("ephemeralcontainers");
  const isExtra = (name: string) => Number.parseInt(digest([name, path, change.value]).slice(0, 2), 16) % 8 === 0;
  return ["create", "update", ...parts].filter(
    (name) => owners.includes(name) || (!isApart && !parts.includes(name)) || isAskedFor || isExtra(name),
  );
}
