import type { KubeObject } from "@hookrig/core";
import { InputError, readFileBytes, readManifests, type Slip } from "@hookrig/manifests/internal";
import type { Inline, PartialObject, Submission, TestFile } from "../format/types";

/** A `submit`, with its object at hand. */
export interface Write extends Pick<Submission, "user" | "groups" | "dryRun"> {
  verb: "create" | "update" | "delete";
  object: KubeObject & PartialObject;
}

export function readSubmission(submission: Submission, file: TestFile, doubt: (message: string) => void): Write {
  const { user, groups, dryRun } = submission;
  const verb = submission.create ? "create" : submission.update ? "update" : "delete";
  const given = submission[verb] as Inline;
  const object = typeof given === "string" ? onlyObjectIn(file.pathOf(given), doubt) : given;
  return { verb, object: object as Write["object"], user, groups, dryRun };
}

function onlyObjectIn(path: string, doubt: (message: string) => void): KubeObject {
  const slips: Slip[] = [];
  const [first, ...others] = readManifests(readFileBytes(path), { source: path }, slips);
  if (!first || others.length > 0) {
    throw new InputError(
      `submit writes one object, and ${path} holds ${first ? others.length + 1 : "none"}. Give each a file and a step of its own.`,
    );
  }
  for (const slip of slips) doubt(slip());
  return first.object;
}
