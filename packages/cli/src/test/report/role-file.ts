import { stringifyYaml } from "@hookrig/manifests/internal";
import { leastRoles } from "@hookrig/operator/internal";
import type { CaseResult } from "./results";

const NOTHING = "# The hooks asked nothing of the cluster that needs a role.\n";

/** The least roles for all that the cases did. They bear the name of the service account, if the cases agree on one. */
export function roleYaml(results: CaseResult[]): string {
  const [name, ...others] = accountsOf(results).map((account) => account.slice(account.indexOf("/") + 1));
  const permissions = results.flatMap(({ permissions }) => permissions);
  const roles = leastRoles(permissions, others.length === 0 ? name : undefined);
  return roles.map((role) => stringifyYaml(role)).join("---\n") || NOTHING;
}

export function accountsOf(results: CaseResult[]): string[] {
  return [...new Set(results.flatMap(({ serviceAccount }) => serviceAccount ?? []))];
}
