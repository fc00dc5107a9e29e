import type { ApplicationInstance, JsonObject } from "@hookrig/core";

// These follow hooktest.schema.json, by which a file is checked.

/** The keys and indexes that lead to a place in a test file. */
export type Place = readonly (string | number)[];

/** Given inline, or as the path of a file. */
export type Inline = JsonObject | string;

export type PartialObject = JsonObject & {
  apiVersion?: string;
  kind: string;
  metadata: JsonObject & { name: string; namespace?: string };
};

export interface ExpectedSeries {
  name: string;
  labels?: Record<string, string>;
  value?: number | null;
}

export interface Expectation {
  values?: JsonObject;
  settings?: JsonObject;
  objects?: PartialObject[];
  absent?: PartialObject[];
  metrics?: ExpectedSeries[];
  log?: string[];
  runs?: number;
  error?: string | false;
  denied?: string | false;
  warnings?: string[];
}

/** It has just one of the three writes. */
export interface Submission {
  create?: Inline;
  update?: PartialObject | string;
  delete?: PartialObject | string;
  user?: string | undefined;
  groups?: string[] | undefined;
  dryRun?: boolean | undefined;
}

interface StepArguments {
  run: string | undefined;
  start: undefined;
  settle: { merge: boolean } | undefined;
  apply: Inline[];
  patch: PartialObject[];
  delete: PartialObject[];
  submit: Submission;
  values: Inline;
  settings: Inline;
  advance: string;
  expect: Expectation;
}

export type Step<Action extends keyof StepArguments = keyof StepArguments> = {
  [Name in Action]: { action: Name; argument: StepArguments[Name]; place: Place };
}[Action];

export type RunStep = Step<"run" | "start" | "settle">;

export interface WrittenCase {
  name: string;
  now?: string;
  state?: Inline[];
  values?: Inline;
  settings?: Inline;
  steps?: (string | JsonObject)[];
  expect?: Expectation;
}

/** A case with its default run and its own `expect` among the steps. */
export interface Case extends Omit<WrittenCase, "steps" | "expect"> {
  place: Place;
  steps: Step[];
}

export interface WrittenFile {
  version: 1 | 2;
  hook: string | { path: string; name?: string | number; env?: Record<string, string>; timeout?: string };
  module?: string | { path?: string; name?: string };
  application?: ApplicationInstance;
  crds?: Inline[];
  strict?: boolean;
  platform?: "addon-operator" | "deckhouse";
  serverDefaults?: boolean;
  systemObjects?: boolean;
  serviceAccount?: string;
  mounts?: Record<string, string>;
  inCluster?: boolean;
  cases: WrittenCase[];
}

export interface TestFile extends Omit<WrittenFile, "cases"> {
  cases: Case[];
  /** Such as `zones.hooktest.yaml:12`. */
  where(place: Place): string;
  /** A path of the file's, as one from the working directory. */
  pathOf(written: string): string;
}
