import type { Field } from "../../fields/field";
import { fails } from "../shared/field-checks/basic";
import { checkCaBundle, checkClientConfig, checkReviewVersions } from "../shared/webhook-clients";
import type { Strategy } from "../strategy";

const CLIENT = "spec.conversion.webhook.clientConfig";
const BUNDLE = `${CLIENT}.caBundle`;

export const isEstablished = (definition: Field) =>
  definition
    .each("status.conditions")
    .some((one) => one.at("type").text === "Established" && one.at("status").text === "True");

/** A real definition that converts by webhook says where that is. */
export const impliedWebhook: Strategy["implied"] = (fixture, next, { amends }) => {
  const lacksAddress = (object: Field) =>
    object.at("spec.conversion.strategy").text === "Webhook" &&
    !object.at(CLIENT).at("url").isSet &&
    !object.at(CLIENT).at("service").exists;
  if (!amends || !lacksAddress(fixture) || !lacksAddress(next)) return undefined;
  return (draft) => void draft.ensure(CLIENT).fill({ service: { namespace: "implied", name: "implied" } });
};

/** The server reports the webhook's fields under their older names. */
export function checkConversion(object: Field, old: Field | undefined): void {
  const conversion = object.at("spec.conversion");
  const strategy = conversion.at("strategy");
  const client = conversion.at("webhook.clientConfig").as("spec.conversion.webhookClientConfig");
  const versions = conversion.at("webhook.conversionReviewVersions").as("spec.conversion.conversionReviewVersions");
  if (!conversion.exists) return;
  if (strategy.text !== "None" && object.at("spec.preserveUnknownFields").isTrue)
    strategy.invalid("must be None if spec.preserveUnknownFields is true");
  if (strategy.required()) strategy.oneOf("None", "Webhook");
  if (strategy.text !== "Webhook") {
    for (const field of [client, versions])
      if (field.exists) field.forbidden("should not be set when strategy is not set to Webhook");
    return;
  }
  if (client.required("required when strategy is set to Webhook")) checkClientConfig(client);
  // A definition may start with a placeholder, for something else to fill in. Once sound, it must stay so.
  if (old && isEstablished(old) && !fails(old.at(BUNDLE), checkCaBundle)) checkCaBundle(client.at("caBundle"));
  if (versions.required()) checkReviewVersions(versions);
}
