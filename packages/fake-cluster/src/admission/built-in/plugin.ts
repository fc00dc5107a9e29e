import type { ApiError } from "@hookrig/kube-client";
import type { AdmissionRequest } from "../../api/admission";
import { refused } from "../../api/errors";
import type { Field } from "../../fields/field";
import type { Server } from "../../server";

/** A create or an update, as a plugin sees it. */
export interface Write {
  server: Server;
  asked: AdmissionRequest;
  /** Such as `Pod` or `Pod/resize`. */
  endpoint: string;
  /** A mutating step changes it in place. */
  object: Field;
  /** Absent in a create. */
  old: Field | undefined;
}

/** One of kube-apiserver's own admission plugins. It refuses a write by throwing. */
export interface Plugin {
  mutate?(write: Write): void;
  validate?(write: Write): void;
}

export function forbidden({ asked, object }: Write, cause: string): ApiError {
  return refused(asked.request.resource, asked.name || object.at("metadata.generateName").text || "Unknown", cause);
}

export function changesFixture({ server, asked: { request, name } }: Write): boolean {
  const stored = server.store.get(request.resource.table, request.namespace, name);
  return stored !== undefined && server.isFixture(stored);
}

/** What `find` has against the object, but for what it had against the fixture that is being changed. */
export function newProblems(write: Write, find: (object: Field) => string[]): string[] {
  const problems = find(write.object);
  const known = problems.length > 0 && write.old && changesFixture(write) ? find(write.old) : [];
  return problems.filter((problem) => !known.includes(problem));
}
