import type { PodScope } from "./scope";

const PART = "[a-z0-9]([-_a-z0-9]*[a-z0-9])?";

const isSysctlName = (name: string) =>
  name.length <= 253 && name.split(/[./]/).every((part) => /^[a-z0-9][-_a-z0-9]*$/.test(part) && !/[-_]$/.test(part));

/** The settings of each namespace that a Pod may share with its host, and then must leave alone. */
const NAMESPACES = {
  hostNetwork: /^net\./,
  hostIPC: /^(fs\.mqueue\.|kernel\.(sem|shm(all|max|mni|_rmid_forced)?|msg(max|mnb|mni)?)(\*|$))/,
};

/** A name whose first separator is a slash has the roles of slashes and dots swapped. */
function dotted(name: string): string {
  return /^[^./]*\//.test(name) ? name.replace(/[./]/g, (sign) => (sign === "." ? "/" : ".")) : name;
}

export function checkKernelSettings(scope: PodScope): void {
  const names = new Set();
  for (const sysctl of scope.spec.each("securityContext.sysctls")) {
    const name = sysctl.at("name");
    if (!name.required()) continue;
    if (isSysctlName(name.text)) name.unique(names);
    else name.invalid(`must have at most 253 characters and match regex ^(${PART}[\\./])*${PART}$`);
    for (const [shared, settings] of Object.entries(NAMESPACES)) {
      if (scope.spec.at(shared).isTrue && settings.test(dotted(name.text)))
        scope.apply("host sysctls", () => name.invalid(`may not be specified when '${shared}' is true`));
    }
  }
}
