import { expect, test } from "vitest";
import { anything, MockController, satisfying } from "../index";

const url = "https://example.invalid/";
const post = { method: "POST", headers: { "Content-Type": "text/plain" } };

test.each([
  [[url], ["https://example.invalid"]],
  [[url], [new URL(url), { method: "get", signal: AbortSignal.abort() }]],
  [[new URL(url)], [new Request(url)]],
  [
    [url, post],
    [url, { method: "post", headers: new Headers(post.headers) }],
  ],
  [[url, post], [new Request(url, post)]],
  [
    [url, { headers: { Authorization: anything() } }],
    [url, { headers: [["authorization", "Bearer x"]] }],
  ],
  [[satisfying((request) => request.method === "POST")], [new Request(url, post)]],
  [
    [url, satisfying((init) => init.signal.aborted)],
    [url, { signal: AbortSignal.abort() }],
  ],
])("case %# is the same request, spelt otherwise", async (expected, actual) => {
  using mocks = new MockController();
  const http = mocks.httpClient();
  const response = new Response("ok");
  http.fetchMock.when(...expected).thenResolve(response);
  expect(await http(...actual)).toBe(response);
});

test.each([
  [[`${url}other`], /argument 1: expected/],
  [[url, { method: "DELETE" }], /at method: expected "GET", got "DELETE"/],
  [[new Request(url, { method: "DELETE" })], /at method/],
  [[url, { headers: { Accept: "a" } }], /at headers.accept/],
  [[url, { body: "x" }], /at body/],
])("case %# is another request", (actual, message) => {
  const http = new MockController().httpClient();
  http.fetchMock.when(url).thenResolve(new Response());
  expect(() => http(...actual)).toThrow(message);
});

test("one response serves several calls", async () => {
  const http = new MockController().httpClient();
  http.fetchMock.thenResolve(Response.json({ busy: true }, { status: 503 }));
  await (await http(url)).body.cancel();
  for (const response of [await http(url), await http(url)]) {
    expect([response.status, response.headers.get("content-type")]).toEqual([503, "application/json"]);
    expect(await response.json()).toEqual({ busy: true });
  }
});
