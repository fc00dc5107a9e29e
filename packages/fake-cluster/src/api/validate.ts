import type { KubeObject } from "@hookrig/manifests";
import { schemaOf } from "../custom-schemas/compile";
import type { FieldError } from "../fields/errors";
import { Field } from "../fields/field";
import { asJson } from "../json";
import { strategyOf } from "../kinds/index";
import type { Resource } from "../registry/resource";
import type { Server } from "../server";
import type { ResourceRequest } from "./request";
import { checkScaleFields } from "./scale";
import { metadataErrors } from "./validate-metadata";

export function creationErrors(server: Server, resource: Resource, object: KubeObject): FieldError[] {
  const root = Field.of(object);
  strategyOf(resource).validateCreate?.(root);
  return [...metadataErrors(resource, object.metadata), ...contentErrors(server, resource, object), ...root.errors];
}

export interface Revision {
  next: KubeObject;
  old: KubeObject;
  /** Whether `old` comes from a fixture, whose own faults are forgiven. */
  isFixture: boolean;
  /** Whether the kind's rules have nothing new to look at. */
  onlyMetadata: boolean;
}

export function updateErrors(server: Server, request: ResourceRequest, revision: Revision): FieldError[] {
  const { resource, subresource } = request;
  const { next, old, isFixture, onlyMetadata } = revision;
  let errors = metadataErrors(resource, next.metadata, old.metadata);
  const root = Field.of(next);
  if (!onlyMetadata) {
    const strategy = strategyOf(resource);
    const isWhole = subresource === "" || subresource === "scale";
    const ofPart = subresource === "status" ? strategy.validateStatus : strategy.parts?.[subresource]?.validate;
    if (isWhole || resource.custom) errors = errors.concat(contentErrors(server, resource, next, old));
    (isWhole ? strategy.validateUpdate : ofPart)?.(root, Field.of(old));
  }
  if (!isFixture || errors.length + root.errors.length === 0) return [...errors, ...root.errors];

  const inherited = [...metadataErrors(resource, old.metadata), ...contentErrors(server, resource, old)];
  const lacking = inherited.filter(({ type }) => type === "FieldValueRequired").map(({ field }) => field);
  // An immutable field may change, if that is the only way to give it what the fixture lacked.
  const completes = ({ field }: FieldError) => lacking.some((path) => path.startsWith(field) || field.startsWith(path));
  return without([...errors, ...root.errors.filter((error) => !completes(error))], inherited);
}

function contentErrors(server: Server, resource: Resource, object: KubeObject, old?: KubeObject): FieldError[] {
  const root = Field.of(object);
  strategyOf(resource).validate?.(root, server);
  if (resource.custom?.scale) checkScaleFields(root, resource.custom.scale);
  return [...(schemaOf(resource.custom)?.validate(asJson(object), old && asJson(old)) ?? []), ...root.errors];
}

/** Each inherited error excuses one like it, at whatever index of its list, and whatever else its mapping holds. */
function without(errors: FieldError[], inherited: FieldError[]): FieldError[] {
  const likeness = ({ field, message }: FieldError) =>
    `${field} ${message}`.replace(/\[\d+\]/g, "[]").replace(/Invalid value: (null|\{.*\}): /, "");
  const excuses = new Map<string, number>();
  for (const key of inherited.map(likeness)) excuses.set(key, (excuses.get(key) ?? 0) + 1);
  return errors.filter((error) => {
    const left = excuses.get(likeness(error)) ?? 0;
    excuses.set(likeness(error), left - 1);
    return left <= 0;
  });
}
