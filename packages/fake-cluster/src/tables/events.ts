import type { JsonObject } from "@hookrig/manifests";
import { since } from "./age";
import { type Column, type ColumnsByKind, column, nameColumn, text, wide } from "./column";
import { at, numberAt, textAt } from "./read";

/** The two groups serve the same events under different field names. */
const CORE = {
  subject: "involvedObject",
  message: "message",
  source: "source",
  reporter: "reportingComponent",
  first: "firstTimestamp",
  last: "lastTimestamp",
  count: "count",
};

export const EVENT_COLUMNS: ColumnsByKind = {
  Event: () => eventColumns(CORE),
  "Event.events.k8s.io": () =>
    eventColumns({
      subject: "regarding",
      message: "note",
      source: "deprecatedSource",
      reporter: "reportingController",
      first: "deprecatedFirstTimestamp",
      last: "deprecatedLastTimestamp",
      count: "deprecatedCount",
    }),
};

function eventColumns(keys: typeof CORE): Column[] {
  const firstSeen = (event: JsonObject) => textAt(event, keys.first) || textAt(event, "eventTime");
  const lastSeen = (event: JsonObject) =>
    textAt(event, "series.lastObservedTime") || textAt(event, keys.last) || firstSeen(event);
  const subject = (event: JsonObject) => {
    const name = textAt(event, `${keys.subject}.name`);
    return `${textAt(event, `${keys.subject}.kind`).toLowerCase()}${name && `/${name}`}`;
  };
  const source = (event: JsonObject) => {
    const instance = textAt(event, `${keys.source}.host`) || textAt(event, "reportingInstance");
    return `${textAt(event, `${keys.source}.component`) || textAt(event, keys.reporter)}${instance && `, ${instance}`}`;
  };
  return [
    column("Last Seen", (event, now) => since(lastSeen(event), now)),
    text("Type", "type"),
    text("Reason", "reason"),
    column("Object", subject),
    ...wide(text("Subobject", `${keys.subject}.fieldPath`), column("Source", source)),
    column("Message", (event) => textAt(event, keys.message).trim()),
    ...wide(
      column("First Seen", (event, now) => since(firstSeen(event), now)),
      column("Count", (event) =>
        at(event, "series") ? numberAt(event, "series.count") : numberAt(event, keys.count) || 1,
      ),
      nameColumn(),
    ),
  ];
}
