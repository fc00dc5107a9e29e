import type { Field } from "../../fields/field";
import { sameMeaning } from "../../fields/same-meaning";
import { invalidInside } from "../shared/inner-form";
import { type Strategy, USER_METADATA } from "../strategy";
import { checkConditionTypes } from "./conditions";

const OF_OLDER_API = "flowcontrol.k8s.io/v1beta3-preserve-zero-concurrency-shares";
const CATCH_ALL = {
  type: "Limited",
  limited: { nominalConcurrencyShares: 5, limitResponse: { type: "Reject" }, lendablePercent: 0 },
};
const MOST_QUEUES = 10_000_000;
/** A hand of queues is dealt from a hash of this many bits. */
const HASH_BITS = 60;

function refuseNegative(count: Field, detail = "must be a non-negative integer"): void {
  if ((count.number ?? 0) < 0) count.invalid(detail);
}

function checkLevel(spec: Field): void {
  const [type, exempt, limited] = [spec.at("type"), spec.at("exempt"), spec.at("limited")];
  type.mustBeOneOf("Exempt", "Limited");
  if (type.text === "Exempt") {
    if (limited.exists) limited.forbidden("must be nil if the type is not Limited");
    refuseNegative(exempt.at("nominalConcurrencyShares"));
    exempt.at("lendablePercent").between(0, 100);
  } else if (type.text === "Limited") {
    if (exempt.exists) exempt.forbidden("must be nil if the type is Limited");
    if (!limited.required("must not be empty when type is Limited")) return;
    refuseNegative(limited.at("nominalConcurrencyShares"));
    checkResponse(limited.at("limitResponse"));
    limited.at("lendablePercent").between(0, 100);
    refuseNegative(limited.at("borrowingLimitPercent"), "if specified, must be a non-negative integer");
  }
}

function checkResponse(response: Field): void {
  const [type, queuing] = [response.at("type"), response.at("queuing")];
  type.mustBeOneOf("Queue", "Reject");
  if (type.text === "Reject" && queuing.exists)
    queuing.forbidden("must be nil if limited.limitResponse.type is not Limited");
  if (type.text === "Queue" && queuing.required("must not be empty if limited.limitResponse.type is Limited"))
    checkQueuing(queuing);
}

function checkQueuing(queuing: Field): void {
  const [queues, hand] = [queuing.at("queues"), queuing.at("handSize")];
  const [count, size] = [queues.number ?? 1, hand.number ?? 1];
  for (const field of [queuing.at("queueLengthLimit"), queues]) field.positive("must be positive");
  if (count > MOST_QUEUES) queues.invalid(`must not be greater than ${MOST_QUEUES}`);
  if (size <= 0) hand.invalid("must be positive");
  else if (size > count) hand.invalid(`should not be greater than queues (${count})`);
  else if (Math.log2(count) * size > HASH_BITS)
    hand.invalid(
      `required entropy bits of deckSize ${count} and handSize ${size} should not be greater than ${HASH_BITS}`,
    );
}

export const priorityLevel: Strategy = {
  readsMetadata: "annotations",
  statusIgnores: USER_METADATA,
  defaults(draft) {
    draft.at("spec.exempt").fill({ nominalConcurrencyShares: 0, lendablePercent: 0 });
    const queuing = draft
      .at("spec.limited")
      .fill({ nominalConcurrencyShares: 30, lendablePercent: 0 })
      .at("limitResponse.queuing");
    for (const [key, value] of Object.entries({ queues: 64, handSize: 8, queueLengthLimit: 50 }))
      queuing.set(key, queuing.at(key).number || value);
  },
  validate(object) {
    const [spec, { text: name }, annotations] = [
      object.at("spec"),
      object.at("metadata.name"),
      object.at("metadata.annotations"),
    ];
    if (annotations.key(OF_OLDER_API).isSet) annotations.forbidden(`annotation '${OF_OLDER_API}' is forbidden`);
    const isExempt = spec.at("type").text === "Exempt";
    if ((name === "exempt") !== isExempt) spec.at("type").invalid("must be 'Exempt' if and only if `name` is 'exempt'");
    checkLevel(spec);
    if (name === "exempt" && (!isExempt || spec.at("limited").exists))
      invalidInside(
        spec,
        "flowcontrol.PriorityLevelConfigurationSpec",
        "spec of 'exempt' except the 'spec.exempt' field must equal the fixed value",
      );
    if (name === "catch-all" && !sameMeaning(spec.value, CATCH_ALL))
      invalidInside(
        spec,
        "flowcontrol.PriorityLevelConfigurationSpec",
        "spec of 'catch-all' must equal the fixed value",
      );
  },
  validateStatus: checkConditionTypes,
};
