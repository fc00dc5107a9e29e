import type { AdmissionConfig, ConversionConfig } from "@hookrig/core";
import { compareBytes } from "@hookrig/manifests/internal";
import type { InstalledHook } from "../hook/installed-hook";
import type { WebhookBinding } from "../hook/webhooks";
import type { Cautions } from "../mode/cautions";

export interface Route<Config = AdmissionConfig | ConversionConfig> {
  hook: InstalledHook;
  binding: WebhookBinding<Config>;
}

/** One step of a conversion, with its versions as the config spells them. */
export interface Link extends Route<ConversionConfig> {
  fromVersion: string;
  toVersion: string;
}

/** Which binding gets which review. Where two claim the same, the later one wins. */
export interface Routes {
  /** Like the next two, by the last part of the webhook's path. */
  admission: Map<string, Route<AdmissionConfig>>;
  validating: Map<string, AdmissionConfig>;
  mutating: Map<string, AdmissionConfig>;
  /** By the name of the CRD. */
  conversion: Map<string, Link[]>;
}

/** A binding's name, as the operator spells it in a path. */
export function webhookId(name: string): string {
  return name
    .replace(/[A-Z]/g, "-$&")
    .toLowerCase()
    .replace(/[^a-z0-9/]+/g, "-");
}

export function routesOf(installed: readonly InstalledHook[], cautions: Cautions): Routes {
  const hooks = installed.toSorted((a, b) => compareBytes(a.plan.name, b.plan.name));
  const routes: Routes = { admission: new Map(), validating: new Map(), mutating: new Map(), conversion: new Map() };
  const having = (key: "validating" | "mutating") => hooks.filter(({ plan }) => plan.webhooks?.[key].length);
  const claims: Route<AdmissionConfig>[] = [];
  for (const hook of [...having("validating"), ...having("mutating")]) {
    for (const key of ["validating", "mutating"] as const) {
      for (const binding of hook.plan.webhooks?.[key] ?? []) {
        claims.push({ hook, binding });
        routes[key].set(webhookId(binding.name), binding.config);
        routes.admission.set(webhookId(binding.name), { hook, binding });
      }
    }
  }
  for (const claim of claims) {
    const winner = routes.admission.get(webhookId(claim.binding.name)) ?? claim;
    if (winner.binding !== claim.binding) {
      cautions.warn(
        `${describeRoute(claim)} never runs: ${describeRoute(winner)} has the same path, and gets its reviews. Give each a name of its own.`,
      );
    } else if (!claim.binding.config.rules) {
      cautions.warn(`${describeRoute(claim)} has no rules, so the API server never calls it.`);
    }
  }
  for (const hook of hooks) {
    for (const binding of hook.plan.webhooks?.conversion ?? []) {
      for (const versions of binding.config.conversions) addLink(routes, { hook, binding, ...versions }, cautions);
    }
  }
  return routes;
}

function addLink({ conversion }: Routes, link: Link, cautions: Cautions): void {
  const { crdName } = link.binding.config;
  const links = conversion.get(crdName) ?? [];
  const twin = links.find(
    ({ fromVersion, toVersion }) => fromVersion === link.fromVersion && toVersion === link.toVersion,
  );
  if (twin && twin.binding !== link.binding) {
    cautions.warn(
      `${describeRoute(twin)} never converts ${link.fromVersion} to ${link.toVersion}: ${describeRoute(link)} does so in its place. Keep one of them.`,
    );
  }
  conversion.set(crdName, [...links.filter((other) => other !== twin), link]);
}

export function describeRoute({ hook, binding }: Route): string {
  return `the ${binding.type.toLowerCase()} binding "${binding.name}" of ${hook.plan.name}`;
}
