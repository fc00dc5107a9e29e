import { InputError, refuseUnknownKeys } from "@hookrig/manifests/internal";
import { customResource } from "./definition";
import type { Registry } from "./registry";
import { apiVersionOf, qualified } from "./resource";

/** A custom kind with no schema. It takes status both on the object and through `/status`. */
export interface ShortCRD {
  group: string;
  version: string;
  kind: string;
  namespaced: boolean;
  /** The English plural of the kind by default. */
  plural?: string;
}

/** The registry with this version served. What it already serves stays as it is, schema and all. */
export function withShortForm(registry: Registry, form: ShortCRD): Registry {
  check(form);
  const { group, version, kind, namespaced } = form;
  const table = qualified(kind, group);
  const siblings = registry.served.filter((one) => one.kind === kind && one.group === group);
  const plural = form.plural ?? siblings[0]?.plural ?? pluralOf(kind);
  for (const sibling of siblings) {
    if (sibling.namespaced === namespaced && sibling.plural === plural) continue;
    const scope = sibling.namespaced ? "namespaced" : "cluster-scoped";
    throw new InputError(`${table} is already served as ${sibling.plural}, ${scope}. Register it the same way.`);
  }
  const holder = registry.at(apiVersionOf(group, version), plural);
  if (holder?.kind === kind) return registry;
  if (holder) throw new InputError(`${table}: the plural ${plural} belongs to ${holder.kind}. Give another plural.`);
  const resource = customResource(group, version, { kind, plural }, namespaced, {}, { status: true });
  const known = registry.definition(table);
  return registry.with({ ...known, table, namespaced, resources: [...(known?.resources ?? []), resource] });
}

function check(form: ShortCRD): void {
  refuseUnknownKeys(form, ["group", "version", "kind", "namespaced", "plural"], "a custom kind");
  const { group, version, kind, namespaced, plural = "any" } = form;
  const names = [version, kind, plural].every((name) => typeof name === "string" && /^[A-Za-z][-\w]*$/.test(name));
  if (names && typeof group === "string" && /^[-.\w]*$/.test(group) && typeof namespaced === "boolean") return;
  throw new InputError(
    `${JSON.stringify(form)} is no custom kind. Write it as ` +
      '{ group: "example.com", version: "v1", kind: "Widget", namespaced: true }.',
  );
}

function pluralOf(kind: string): string {
  const singular = kind.toLowerCase();
  if (/(s|x|z|ch|sh)$/.test(singular)) return `${singular}es`;
  return /[^aeiou]y$/.test(singular) ? `${singular.slice(0, -1)}ies` : `${singular}s`;
}
