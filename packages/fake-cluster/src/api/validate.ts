import type { KubeObject } from "@hookrig/manifests";
import { schemaOf } from "../custom-schemas/compile";
import { scaleFieldErrors } from "../custom-schemas/scale-fields";
import type { FieldError } from "../fields/errors";
import { Field } from "../fields/field";
import { asJson } from "../json";
import { strategyOf } from "../kinds/index";
import type { Resource } from "../registry/resource";
import type { Server } from "../server";
import { type FixtureChange, unforgivenErrors } from "./forgive";
import type { ResourceRequest } from "./request";
import { metadataErrors } from "./validate-metadata";

export function creationErrors(server: Server, resource: Resource, object: KubeObject): FieldError[] {
  const root = Field.of(object);
  strategyOf(resource).validateCreate?.(root, server);
  return [...metadataErrors(resource, object.metadata), ...contentErrors(server, resource, object), ...root.errors];
}

export interface Revision {
  next: KubeObject;
  old: KubeObject;
  /** Where `old` comes from a fixture, whose own faults are forgiven: that fixture, without defaults. */
  fixture: KubeObject | undefined;
  /** Whether the kind's rules have nothing new to look at. */
  onlyMetadata: boolean;
  amends: FixtureChange["amends"];
}

export function updateErrors(server: Server, request: ResourceRequest, revision: Revision): FieldError[] {
  const { resource, subresource } = request;
  const { next, old, fixture, onlyMetadata, amends } = revision;
  const strategy = strategyOf(resource);
  const isWhole = subresource === "" || subresource === "scale";
  const ofPart = subresource === "status" ? strategy.validateStatus : strategy.parts?.[subresource]?.validate;
  const ofChange = (object: KubeObject, before: KubeObject, alwaysRunsRules = false) => {
    const errors = metadataErrors(resource, object.metadata, before.metadata, subresource);
    // A schema's rule, such as `self > oldSelf`, may refuse contents that have not changed.
    if (onlyMetadata && (fixture || !schemaOf(resource.custom)?.hasRules())) return errors;
    const root = Field.of(object);
    (isWhole ? strategy.validateUpdate : ofPart)?.(root, Field.of(before), server);
    const inContent =
      isWhole || resource.custom ? contentErrors(server, resource, object, before, alwaysRunsRules) : [];
    return [...errors, ...inContent, ...root.errors];
  };
  if (!fixture) return ofChange(next, old);
  const isNameAlone = Object.keys(fixture).every((key) => ["apiVersion", "kind", "metadata", "status"].includes(key));
  const statesAll = request.verb === "update" || request.patchType === "apply" || isNameAlone;
  return unforgivenErrors(
    { next, old, given: fixture, statesAll, amends },
    {
      implied: onlyMetadata ? undefined : strategy.implied,
      ofChange,
      ofObject(object) {
        // Some kinds check their contents in `validateUpdate`, where a rewrite of the same object shows its faults.
        const root = Field.of(object);
        strategy.validateUpdate?.(root, Field.of(object), server);
        return [
          ...metadataErrors(resource, object.metadata),
          ...contentErrors(server, resource, object, undefined, true),
          ...root.errors,
        ];
      },
    },
  );
}

function contentErrors(
  server: Server,
  resource: Resource,
  object: KubeObject,
  old?: KubeObject,
  alwaysRunsRules = false,
): FieldError[] {
  const root = Field.of(object);
  strategyOf(resource).validate?.(root, server, old && Field.of(old));
  const ofScale = resource.custom?.scale ? scaleFieldErrors(asJson(object), resource.custom.scale) : [];
  const schema = schemaOf(resource.custom);
  return [
    ...(schema?.validate(asJson(object), old && asJson(old), { alwaysRunsRules, ofScale }) ?? ofScale),
    ...root.errors,
  ];
}
