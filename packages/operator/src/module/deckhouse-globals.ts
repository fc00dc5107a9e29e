import type { JsonObject } from "@hookrig/core";
import { holdsCRDs } from "./module-folder";

/** What the defaults of Deckhouse's global schemas put under `global` in every cluster. */
export const DECKHOUSE_DEFAULTS: JsonObject = {
  discovery: {
    clusterControlPlaneIsHighlyAvailable: false,
    d8SpecificNodeCountByRole: {},
    dvpNestingLevel: 0,
    prometheusScrapeInterval: 30,
  },
  internal: { cniMigrationEnabled: false, cniMigrationWebhooksDisable: false, modules: { kubeRBACProxyCA: {} } },
  modules: {
    https: { certManager: { clusterIssuerName: "letsencrypt" }, mode: "CertManager" },
    ingressClass: "nginx",
    placement: {},
    resourcesRequests: { controlPlane: {} },
  },
  modulesImages: { registry: { hash: "" }, tags: {} },
};

/** The least that a module's hook finds under `global`. A module with CRDs is listed twice. */
export function deckhouseGlobals(name: string, crdFolder: string | undefined): JsonObject {
  const hasCRDs = crdFolder !== undefined && holdsCRDs(crdFolder);
  return { ...DECKHOUSE_DEFAULTS, enabledModules: hasCRDs ? [name, `${name}-crd`] : [name] };
}
