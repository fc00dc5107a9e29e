import { existsSync } from "node:fs";
import { parseDocuments } from "@hookrig/manifests";
import { InputError, isObject, readFileBytes, stringifyYaml } from "@hookrig/manifests/internal";
import { leastRoles } from "@hookrig/operator/internal";
import { type CaseResult, count } from "./results";

const NOTHING = "# The hooks asked nothing of the cluster that needs a role.\n";

/** A file that holds more than roles, such as their bindings or a test, would lose that. */
export function checkRoleFile(path: string): void {
  if (path === "" || path === "-" || /\.hooktest\.ya?ml$/i.test(path))
    throw new InputError(`--role takes the file to write, such as role.yaml, not ${JSON.stringify(path)}.`);
  if (existsSync(path) && !holdsOnlyRoles(readFileBytes(path)))
    throw new InputError(
      `--role would replace ${path}, which holds more than Roles and ClusterRoles. Name another file.`,
    );
}

function holdsOnlyRoles(bytes: Uint8Array): boolean {
  try {
    return parseDocuments(bytes).every((one) => isObject(one) && (one.kind === "Role" || one.kind === "ClusterRole"));
  } catch {
    return false;
  }
}

/** The least roles for all that the cases did. They bear the name of the service account, if the cases agree on one. */
export function roleFileOf(results: CaseResult[]): { text: string; caveats: string[] } {
  const accounts = [...new Set(results.flatMap(({ serviceAccount }) => serviceAccount ?? []))];
  const permissions = results.flatMap(({ permissions }) => permissions);
  const roles = leastRoles(permissions, accounts.length === 1 ? accounts[0]?.split("/")[1] : undefined);
  const caveats = [
    accounts.length > 1 &&
      `holds the needs of ${accounts.join(" and ")} together. Run each one's files apart for its own.`,
    count(results, "skipped") > 0 && "lacks what the skipped cases need.",
    roles.length === 0 && "holds no role, since the hooks need none.",
  ];
  return {
    text: roles.map((role) => stringifyYaml(role)).join("---\n") || NOTHING,
    caveats: caveats.filter((caveat) => caveat !== false),
  };
}
