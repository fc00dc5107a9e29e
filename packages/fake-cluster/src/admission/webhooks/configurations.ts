import type { Json, KubeObject } from "@hookrig/manifests";
import { compareBytes, memoizeByObject } from "@hookrig/manifests/internal";
import { Field } from "../../fields/field";
import type { Server } from "../../server";
import type { Criteria } from "../matching";
import { ruleSlips, selectorSlips } from "./slips";

/** One entry of a configuration, with the server's defaults for what a fixture leaves out. */
export interface Webhook extends Criteria {
  name: string;
  /** For a message: its name, and its configuration's. */
  title: string;
  clientConfig: Field;
  /** Absent if there are none. */
  matchConditions: Json | undefined;
  reviewVersions: string[];
  ignoresFailure: boolean;
  hasSideEffects: boolean;
  isReinvoked: boolean;
  timeoutSeconds: number;
  ruleSlips: string[];
  selectorSlips: string[];
}

/** By the name of the configuration, and then as listed. Of a fixture whose rules have a slip, a warning tells. */
export function storedWebhooks(server: Server, table: string): Webhook[] {
  return server.store
    .all(table)
    .sort((a, b) => compareBytes(a.metadata.name, b.metadata.name))
    .flatMap((configuration) => {
      const webhooks = webhooksOf(configuration);
      if (server.isFixture(configuration)) for (const webhook of webhooks) tellSlips(server, webhook);
      return webhooks;
    });
}

function tellSlips({ webhookServices }: Server, { title, ruleSlips, selectorSlips }: Webhook): void {
  const slips = [...ruleSlips, ...selectorSlips];
  if (slips.length > 0)
    webhookServices.tellUnserved(`${title} may never be asked as it is written. Correct ${slips.join("; ")}`);
}

const webhooksOf = memoizeByObject((configuration: KubeObject): Webhook[] =>
  Field.of(configuration)
    .each("webhooks")
    .map((entry) => {
      const webhook = readWebhook(entry);
      const owner = `${configuration.kind} ${configuration.metadata.name}`;
      return { ...webhook, title: `the webhook ${JSON.stringify(webhook.name)} of ${owner}` };
    }),
);

export function readWebhook(entry: Field): Omit<Webhook, "title"> {
  const versions = entry.each("admissionReviewVersions").map(({ text }) => text);
  return {
    name: entry.at("name").text,
    clientConfig: entry.at("clientConfig"),
    rules: entry.at("rules").value,
    matchPolicy: entry.at("matchPolicy").value,
    namespaceSelector: entry.at("namespaceSelector").value,
    objectSelector: entry.at("objectSelector").value,
    matchConditions: entry.at("matchConditions").isEmpty ? undefined : entry.at("matchConditions").value,
    reviewVersions: versions.length > 0 ? versions : ["v1"],
    ignoresFailure: entry.at("failurePolicy").text === "Ignore",
    hasSideEffects: ["Some", "Unknown"].includes(entry.at("sideEffects").text),
    isReinvoked: entry.at("reinvocationPolicy").text === "IfNeeded",
    timeoutSeconds: entry.at("timeoutSeconds").number ?? 10,
    ruleSlips: ruleSlips(entry),
    selectorSlips: selectorSlips(entry),
  };
}
