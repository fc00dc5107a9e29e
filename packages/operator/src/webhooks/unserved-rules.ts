import type { AdmissionConfig } from "@hookrig/core";
import type { Resource } from "@hookrig/fake-cluster/internal";
import { didYouMean } from "@hookrig/manifests/internal";
import { describeRoute, type Routes } from "./routes";

type AdmissionRule = NonNullable<AdmissionConfig["rules"]>[number];

export interface UnservedRule {
  message: string;
  /** It is close to a built-in resource, so no CRD that the test has left out would mend it. */
  isMisspelt: boolean;
}

/** The rules that no write to these resources could match. */
export function unservedRules(routes: Routes, resources: readonly Resource[]): UnservedRule[] {
  return [...routes.admission.values()].flatMap((route) =>
    (route.binding.config.rules ?? [])
      .filter((rule) => !resources.some((resource) => covers(rule, resource)))
      .map((rule) => {
        const { apiGroups, apiVersions, scope } = rule;
        const inGroups = resources.filter(({ group }) => lists(apiGroups, group));
        const builtIn = inGroups.filter(({ custom }) => !custom);
        const shown = JSON.stringify({ apiGroups, apiVersions, resources: rule.resources, scope });
        return {
          message: `${describeRoute(route)} has a rule that matches no resource of the cluster: ${shown}. Correct it, or give its CRD in crds.${guess(rule, inGroups)}`,
          isMisspelt: guess(rule, builtIn) !== "",
        };
      }),
  );
}

const lists = (list: string[] | undefined, wanted: string) => Boolean(list?.includes(wanted) || list?.includes("*"));

const pluralsOf = ({ resources = [] }: AdmissionRule) => resources.map((name) => name.replace(/\/.*/, ""));

function covers(rule: AdmissionRule, { group, version, plural, namespaced }: Resource): boolean {
  return (
    lists(rule.apiGroups, group) &&
    lists(rule.apiVersions, version) &&
    lists(pluralsOf(rule), plural) &&
    lists([rule.scope || "*"], namespaced ? "Namespaced" : "Cluster")
  );
}

function guess(rule: AdmissionRule, resources: Resource[]): string {
  const known = resources.map(({ plural }) => plural);
  const unknown = pluralsOf(rule).filter((plural) => !known.includes(plural));
  return unknown.map((plural) => didYouMean(plural, known)).find(Boolean) ?? "";
}
