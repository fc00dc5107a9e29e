import type { KubeObject } from "@hookrig/core";
import type { Backdoor } from "@hookrig/fake-cluster/internal";
import type { InstalledHook } from "../hook/installed-hook";
import { neverRuns } from "../hook/synchronization";
import type { ModuleState } from "../module/state";
import { webhookOf } from "./manifests";
import { describeRoute, type Route, type Routes } from "./routes";
import { unservedRules } from "./unserved-rules";

const START = "Put start before it: the operator registers its webhooks only then.";

/** Looks for the reviews that a test seems to count on, and that never come. */
export class MissedReviews {
  /** Whether nothing but a review runs any of the hooks. */
  readonly needsReview: boolean;
  readonly #module: ModuleState;
  readonly #routes: Routes;
  readonly #stopObserving: () => void;
  #unservedAtStart: string[] = [];

  constructor(hooks: readonly InstalledHook[], module: ModuleState, routes: Routes) {
    this.#module = module;
    this.#routes = routes;
    this.needsReview = hooks.every(
      ({ plan }) => plan.lifecycle.size + plan.schedules.length === 0 && plan.kubernetes.every(neverRuns),
    );
    this.#stopObserving = module.store.observe({
      onWrite: (description, wouldAsk) => {
        const [route] = this.#routesThat(wouldAsk);
        if (!route) return;
        module.cautions.doubt(
          `${describeRoute(route)} was not asked about ${description}. ${START} An object that is only to be there belongs in the state.`,
        );
      },
      onConversion: ({ plural, group, kind, apiVersion }, storedAs) => {
        const [link] = routes.conversion.get(`${plural}.${group}`) ?? [];
        if (!link) return;
        module.cautions.doubt(
          `${describeRoute(link)} was not asked to convert a ${kind} between ${storedAs} and ${apiVersion}. ${START}`,
        );
      },
    });
  }

  /** The operator registers, and the cluster asks the hooks from now on. */
  atStart(): void {
    this.#stopObserving();
    this.#unservedAtStart = unservedRules(this.#routes, this.#module.store.resources()).map(({ message }) => message);
  }

  /**
   * A rule is judged only now, since its CRD may come after the start. A test that has had reviews may well have left
   * out the CRD of another rule.
   */
  atEnd(hasHadReview: boolean): void {
    this.#stopObserving();
    const { store, cautions } = this.#module;
    for (const { message, isMisspelt } of unservedRules(this.#routes, store.resources())) {
      if (this.#unservedAtStart.includes(message))
        cautions.say({ kind: isMisspelt || !hasHadReview ? "doubt" : "warning", message });
    }
  }

  /** The names of the bindings that this write is for, should it come as far as admission. */
  bindingsFor(writer: Backdoor, verb: "create" | "update" | "delete", object: KubeObject): string[] {
    return this.#routesThat((webhook) => writer.wouldAsk(webhook, verb, object)).map(({ binding }) => binding.name);
  }

  #routesThat(wouldAsk: (webhook: object) => boolean): Route[] {
    return [...this.#routes.admission].flatMap(([id, route]) =>
      wouldAsk(webhookOf(id, route.binding.config, "")) ? route : [],
    );
  }
}
