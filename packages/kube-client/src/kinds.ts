import { didYouMean } from "@hookrig/manifests/internal";
import { ApiError } from "./api-error";

/** One version of one kind, as discovery tells of it. */
export interface ServedKind {
  group: string;
  version: string;
  apiVersion: string;
  kind: string;
  plural: string;
  singular: string;
  shortNames: readonly string[];
  namespaced: boolean;
  builtIn: boolean;
}

/**
 * The kind that any spelling names: the kind, its plural, singular or short name, in any case, with or without
 * `.group`. `served` lists preferred groups and versions first. Among groups a built-in one wins; else it throws.
 */
export function findKind<K extends ServedKind>(
  served: readonly K[],
  apiVersion: string | undefined,
  spelling: string,
): K | undefined {
  const [name = "", ...rest] = spelling.toLowerCase().split(".");
  const suffix = rest.join(".");
  const inScope = served.filter(
    (one) =>
      (!apiVersion || one.apiVersion === apiVersion) &&
      (suffix === "" || suffix === one.group || suffix === `${one.version}.${one.group}`),
  );
  const named = inScope.filter(
    (one) => one.plural === name || one.singular === name || one.kind.toLowerCase() === name,
  );
  const matches = named.length > 0 ? named : inScope.filter((one) => one.shortNames.includes(name));
  const builtIn = matches.find((one) => one.builtIn);
  const choices = new Set(matches.map((one) => `${one.kind}.${one.group}`));
  if (builtIn || choices.size <= 1) return builtIn ?? matches[0];
  const message = `the kind ${JSON.stringify(spelling)} is ambiguous. Give an apiVersion, or write ${[...choices].join(" or ")}.`;
  throw new ApiError({ code: 400, reason: "AmbiguousKind", message });
}

/** `advice` says what to do when the kind is in no other version either. */
export function noKindMatch(
  served: readonly ServedKind[],
  apiVersion: string | undefined,
  kind: string,
  advice: string,
): ApiError {
  const versions = served.filter((one) => one.kind === kind).map((one) => one.apiVersion);
  const kinds = served.map((one) => one.kind);
  const hint = versions.length > 0 ? ` It is served as ${versions.join(", ")}.` : didYouMean(kind, kinds);
  const where = apiVersion ? ` in version ${JSON.stringify(apiVersion)}` : "";
  const message = `no matches for kind ${JSON.stringify(kind)}${where}.${hint} ${advice}`;
  return new ApiError({ code: 404, reason: "NoKindMatch", message });
}
