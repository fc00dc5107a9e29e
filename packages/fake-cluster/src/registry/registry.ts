import { findKind, noKindMatch } from "@hookrig/kube-client/internal";
import { builtInResources, builtInVersions } from "./built-in";
import type { Definition } from "./definition";
import { groupOf, type Resource } from "./resource";
import { compareVersions } from "./version-order";

export interface NameClash {
  reason: string;
  name: string;
}

/** The kinds that a cluster serves. It never changes, so clusters share one until they register a kind. */
export class Registry {
  static readonly builtIn = new Registry(new Map());

  readonly #definitions: ReadonlyMap<string, Definition>;
  readonly #bySpelling = new Map<string, Map<string | undefined, Resource>>();
  #served: Resource[] | undefined;

  private constructor(definitions: ReadonlyMap<string, Definition>) {
    this.#definitions = definitions;
  }

  with(definition: Definition): Registry {
    return new Registry(new Map(this.#definitions).set(definition.table, definition));
  }

  without(table: string): Registry {
    return new Registry(new Map([...this.#definitions].filter(([key]) => key !== table)));
  }

  definition(table: string): Definition | undefined {
    return this.#definitions.get(table);
  }

  /** A name of this definition that another kind of its group has taken. */
  clashOf({ table, crdName, resources: [own] }: Definition): NameClash | undefined {
    if (!own) return undefined;
    const holder = this.#definitions.get(table)?.crdName;
    const isTaken = holder ? holder !== crdName : builtInResources().some((one) => one.table === table);
    if (isTaken) return { reason: "KindConflict", name: own.kind };
    for (const {
      resources: [other],
    } of this.#definitions.values()) {
      if (other?.group !== own.group || other.table === table) continue;
      const taken = [other.plural, other.singular, ...other.shortNames];
      if (taken.includes(own.plural)) return { reason: "PluralConflict", name: own.plural };
      if (taken.includes(own.singular)) return { reason: "SingularConflict", name: own.singular };
      const name = own.shortNames.find((short) => taken.includes(short));
      if (name) return { reason: "ShortNamesConflict", name };
    }
    return undefined;
  }

  /** Built-in kinds first, and the versions of a custom kind in the order of preference. */
  get served(): readonly Resource[] {
    this.#served ??= builtInResources().concat(
      [...this.#definitions.values()].flatMap(({ resources }) =>
        resources.toSorted((a, b) => compareVersions(a.version, b.version)),
      ),
    );
    return this.#served;
  }

  /** The resource of a request's path. */
  at(apiVersion: string, plural: string): Resource | undefined {
    return this.served.find((one) => one.plural === plural && one.apiVersion === apiVersion);
  }

  /** The preferred version of a table's kind. */
  ofTable(table: string): Resource | undefined {
    return this.served.find((one) => one.table === table);
  }

  /** Every version of a table's kind, served or not. */
  versionsOf(table: string): readonly Resource[] {
    const definition = this.#definitions.get(table);
    return definition ? (definition.versions ?? definition.resources) : builtInVersions(table);
  }

  find(apiVersion: string | undefined, spelling: string): Resource | undefined {
    const versions = this.#bySpelling.get(spelling);
    const known = versions?.get(apiVersion);
    if (known) return known;
    const exact = this.served.find((one) => one.kind === spelling && one.apiVersion === apiVersion);
    const found = exact ?? findKind(this.served, apiVersion, spelling);
    if (found) this.#bySpelling.set(spelling, (versions ?? new Map()).set(apiVersion, found));
    return found;
  }

  /** As `find`, but an unknown kind is a NoKindMatch. */
  resolve(apiVersion: string | undefined, spelling: string): Resource {
    const found = this.find(apiVersion, spelling);
    if (found) return found;
    const group = apiVersion ? groupOf(apiVersion) : "example.com";
    const version = apiVersion?.split("/").pop() ?? "v1";
    const form = `{ group: "${group}", version: "${version}", kind: "${spelling}", namespaced: true }`;
    const advice = `If it is a custom kind, register it: put its CustomResourceDefinition in the state, or give that or ${form} to the crds option or to registerCRD.`;
    throw noKindMatch(this.served, apiVersion, spelling, advice);
  }
}
