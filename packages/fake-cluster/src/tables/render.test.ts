import { expect, test } from "vitest";
import { showDuration } from "./age";
import { renderView, requestedView } from "./index";

const TABLE = { as: "Table", apiVersion: "meta.k8s.io/v1" };
const now = new Date("2025-01-01T01:00:00Z");
const cells = (object, options) => renderView(object, false, TABLE, { group: "", now, ...options }).rows[0].cells;

test.each([
  [-5, "<invalid>"],
  [-1, "0s"],
  [119, "119s"],
  [120, "2m"],
  [330, "5m30s"],
  [179 * 60, "179m"],
  [190 * 60, "3h10m"],
  [47 * 3600, "47h"],
  [76 * 3600, "3d4h"],
  [729 * 86400, "729d"],
  [733 * 86400, "2y3d"],
  [3000 * 86400, "8y"],
])("shows %d seconds as %s", (seconds, shown) => {
  expect(showDuration(seconds * 1000)).toBe(shown);
});

test("ages follow the clock that is given", () => {
  const lastState = { terminated: { finishedAt: "2025-01-01T00:55:00Z" } };
  const pod = {
    metadata: { name: "a", creationTimestamp: "2025-01-01T00:00:00Z", deletionTimestamp: "2025-01-01T00:59:00Z" },
    status: { containerStatuses: [{ restartCount: 2, lastState }] },
  };
  expect(cells(pod, { kind: "Pod" }).slice(2, 5)).toEqual(["Terminating", "2 (5m ago)", "60m"]);
  const columns = [{ name: "Made", type: "date", jsonPath: ".metadata.creationTimestamp" }];
  expect(cells(pod, { kind: "Widget", custom: { columns } })).toEqual(["a", "60m"]);
});

test("a fixture that holds nonsense still has a row", () => {
  const deployment = { metadata: { name: "a" }, spec: { selector: { matchLabels: 1 }, template: [] }, status: "none" };
  expect(cells(deployment, { group: "apps", kind: "Deployment" })).toEqual([
    "a",
    "0/0",
    0,
    0,
    "<unknown>",
    "",
    "",
    "<invalid>",
  ]);
});

test("a printer column cannot run code or reach a prototype", () => {
  const paths = [".spec.constructor", ".spec.list[?(@.constructor.constructor('return true')())]", ".spec.list["];
  const columns = paths.map((jsonPath) => ({ name: "X", type: "string", jsonPath }));
  const widget = { metadata: { name: "a" }, spec: { list: [{}] } };
  expect(cells(widget, { kind: "Widget", custom: { columns } })).toEqual(["a", null, null, null]);
});

test("the client's preference decides the view", () => {
  const table = "application/json;as=Table;v=v1;g=meta.k8s.io";
  expect(requestedView(`${table},application/json`)).toEqual(TABLE);
  expect(requestedView(`application/json, ${table}`)).toBeUndefined();
  expect(requestedView(`application/json;q=0.5, ${table}`)).toEqual(TABLE);
});
