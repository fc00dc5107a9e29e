import type { Field } from "../../fields/field";
import {
  checkCounts,
  checkRollout,
  checkWorkload,
  impliedLabels,
  isZero,
  keepSelector,
  specWithTemplate,
} from "../shared/workloads";
import type { Strategy } from "../strategy";

const TEMPLATE_GENERATION = "deprecated.daemonset.template.generation";

function countTemplates(draft: Field, old: Field): void {
  const generation = Number(old.at("metadata.annotations").key(TEMPLATE_GENERATION).text);
  const step = draft.at("spec.template").sameAs(old.at("spec.template")) ? 0 : 1;
  if (generation > 0) draft.ensure("metadata.annotations").set(TEMPLATE_GENERATION, String(generation + step));
}

export const daemonSet: Strategy = {
  readsMetadata: "annotations",
  defaults(draft) {
    // The server adds it in decoding, so whoever leaves it out comes to own it.
    draft.ensure("metadata.annotations").fill({ [TEMPLATE_GENERATION]: "0" });
    const strategy = specWithTemplate(draft)
      .fill({ revisionHistoryLimit: 10 })
      .ensure("updateStrategy")
      .fill({ type: "RollingUpdate" });
    if (strategy.at("type").text === "RollingUpdate")
      strategy.ensure("rollingUpdate").fill({ maxUnavailable: 1, maxSurge: 0 });
  },
  onCreate(draft) {
    const annotations = draft.ensure("metadata.annotations");
    if (!(Number(annotations.key(TEMPLATE_GENERATION).text) > 0)) annotations.set(TEMPLATE_GENERATION, "1");
  },
  onUpdate: countTemplates,
  onReseed: countTemplates,
  validate(object) {
    checkWorkload(object.at("spec"), "daemonset");
    const strategy = object.at("spec.updateStrategy");
    checkRollout(strategy, "OnDelete");
    if (strategy.at("type").text !== "RollingUpdate") return;
    const [surge, unavailable] = [strategy.at("rollingUpdate.maxSurge"), strategy.at("rollingUpdate.maxUnavailable")];
    if (isZero(surge) && isZero(unavailable)) unavailable.missing("cannot be 0 when maxSurge is 0");
    if (!isZero(surge) && !isZero(unavailable)) surge.invalid("may not be set when maxUnavailable is non-zero");
  },
  validateUpdate: keepSelector,
  implied: impliedLabels,
  validateStatus: checkCounts,
};
