import type { Field } from "../../fields/field";
import { checkNonNegative } from "../shared/field-checks/basic";
import { integerProblem } from "../shared/field-checks/integers";
import { checkSelector } from "../shared/field-checks/selectors";
import { checkAtMostAll, checkShare, isZeroShare } from "../shared/field-checks/shares";
import { innerForm } from "../shared/inner-form";
import { checkPodTemplate } from "../shared/pod-spec/checks";
import { podTemplateWarnings } from "../shared/pod-spec/warnings";
import { checkSelectsTemplate, impliedLabels, isWellFormed } from "../shared/workloads";
import type { Strategy } from "../strategy";
import { checkCollisionsGrow } from "./collisions";
import { numberAnnotationProblem } from "./number-annotations";
import { checkNotEmpty, checkRunsForever, dropGatedInTemplate, keepSelector, specWithTemplate } from "./templates";

const TEMPLATE_GENERATION = "deprecated.daemonset.template.generation";

const COUNTS = [
  "currentNumberScheduled",
  "numberMisscheduled",
  "desiredNumberScheduled",
  "numberReady",
  "observedGeneration",
  "updatedNumberScheduled",
  "numberAvailable",
  "numberUnavailable",
  "collisionCount",
];

const hasNewTemplate = (object: Field, old: Field) => !object.at("spec.template").sameAs(old.at("spec.template"));

function countTemplates(draft: Field, old: Field): void {
  const generation = Number(old.at("metadata.annotations").key(TEMPLATE_GENERATION).text);
  if (generation > 0)
    draft
      .ensure("metadata.annotations")
      .set(TEMPLATE_GENERATION, String(generation + Number(hasNewTemplate(draft, old))));
}

function checkStrategy(strategy: Field): void {
  const type = strategy.at("type").text;
  if (type === "OnDelete") return;
  if (type !== "RollingUpdate") {
    strategy.unsupported(["RollingUpdate", "OnDelete"], innerForm(strategy, "apps.DaemonSetUpdateStrategy"));
    return;
  }
  const [unavailable, surge] = [strategy.at("rollingUpdate.maxUnavailable"), strategy.at("rollingUpdate.maxSurge")];
  for (const check of [checkShare, checkAtMostAll]) for (const share of [unavailable, surge]) check(share);
  if (isZeroShare(surge) !== isZeroShare(unavailable)) return;
  if (isZeroShare(surge)) unavailable.missing("cannot be 0 when maxSurge is 0");
  else surge.invalid("may not be set when maxUnavailable is non-zero");
}

export const daemonSet: Strategy = {
  readsMetadata: "annotations",
  whyUndecodable: (object, old) => numberAnnotationProblem(object, old, TEMPLATE_GENERATION),
  defaults(draft) {
    // The server adds it in decoding, so whoever leaves it out comes to own it.
    draft.ensure("metadata.annotations").fillUnset({ [TEMPLATE_GENERATION]: "0" });
    const strategy = specWithTemplate(draft)
      .fill({ revisionHistoryLimit: 10 })
      .ensure("updateStrategy")
      .fill({ type: "RollingUpdate" });
    if (strategy.at("type").text === "RollingUpdate")
      strategy.ensure("rollingUpdate").fillUnset({ maxUnavailable: 1, maxSurge: 0 });
    else strategy.at("rollingUpdate").fillUnset({ maxUnavailable: 0, maxSurge: 0 });
  },
  dropGated: dropGatedInTemplate,
  onCreate(draft) {
    const annotations = draft.ensure("metadata.annotations");
    const { text } = annotations.key(TEMPLATE_GENERATION);
    if (!integerProblem(text)) annotations.set(TEMPLATE_GENERATION, String(BigInt(text) > 0n ? BigInt(text) : 1));
  },
  onUpdate: countTemplates,
  onReseed: countTemplates,
  validate(object, _, old) {
    const spec = object.at("spec");
    if (old) keepSelector(object, old);
    checkSelector(spec.at("selector"));
    if (isWellFormed(spec.at("selector"))) checkSelectsTemplate(spec);
    checkNotEmpty(spec.at("selector"), "daemonset");
    checkPodTemplate(spec.at("template"), old?.at("spec.template"));
    checkRunsForever(spec, "DaemonSet");
    checkNonNegative(spec, "minReadySeconds");
    checkStrategy(spec.at("updateStrategy"));
    checkNonNegative(spec, "revisionHistoryLimit");
  },
  validateStatus(object, old) {
    checkNonNegative(object.at("status"), ...COUNTS);
    checkCollisionsGrow(object, old);
  },
  warnings: (object, old) =>
    !old || hasNewTemplate(object, old) ? podTemplateWarnings(object.at("spec.template")) : [],
  implied: impliedLabels,
};
