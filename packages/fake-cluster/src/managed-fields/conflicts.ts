import { ApiError } from "@hookrig/kube-client";
import { compareBytes } from "@hookrig/manifests/internal";
import { type Entry, fieldsOf } from "./entries";
import { type Fields, intersect, isMember } from "./field-set";
import { compareSteps, showStep } from "./steps";

/** Throws the server's 409 if any of `others` owns a path of what was changed in its version. */
export function refuseConflicts(others: readonly [Entry, changed: Fields | undefined][]): void {
  const conflicts = others
    .map(([entry, changed]) => ({
      owner: showOwner(entry),
      entry,
      paths: pathsOf(intersect(fieldsOf(entry), changed), ""),
    }))
    .filter(({ paths }) => paths.length > 0)
    .sort((a, b) => compareBytes(identifier(a.entry), identifier(b.entry)));
  const causes = conflicts.flatMap(({ owner, paths }) =>
    paths.map((field) => ({ reason: "FieldManagerConflict", message: `conflict with ${owner}`, field })),
  );
  const [first, second] = causes;
  if (!first) return;
  const lines = conflicts.flatMap(({ owner, paths }) => [
    `conflicts with ${owner}:`,
    ...paths.map((path) => `- ${path}`),
  ]);
  const message = second
    ? `Apply failed with ${causes.length} conflicts: ${lines.join("\n")}`
    : `Apply failed with 1 conflict: ${first.message}: ${first.field}`;
  throw new ApiError({ code: 409, reason: "Conflict", message, details: { causes } });
}

/** The text by which the server sorts managers. */
function identifier({ manager, operation, apiVersion, subresource }: Entry): string {
  return JSON.stringify({
    manager,
    operation,
    apiVersion: operation === "Update" ? apiVersion : undefined,
    subresource,
  });
}

function showOwner({ manager = "", subresource, operation, apiVersion }: Entry): string {
  const through = subresource ? ` with subresource ${JSON.stringify(subresource)}` : "";
  return `${JSON.stringify(manager)}${through}${operation === "Update" ? ` using ${apiVersion}` : ""}`;
}

/** At each level, the paths that end there come before those that go deeper. */
function pathsOf(node: Fields | undefined, prefix: string): string[] {
  const children = Object.entries(node ?? {})
    .filter(([step]) => step !== ".")
    .sort(([a], [b]) => compareSteps(a, b));
  return [
    ...children.filter(([, child]) => isMember(child)).map(([step]) => prefix + showStep(step)),
    ...children.flatMap(([step, child]) => pathsOf(child, prefix + showStep(step))),
  ];
}
