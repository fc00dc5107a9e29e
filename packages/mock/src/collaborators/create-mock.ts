import { inspect } from "node:util";
import type { HTTPClient } from "@hookrig/core";
import { alignFetchArguments } from "../arguments/fetch-arguments";
import { MOCK } from "../arguments/kinds";
import type { Ledger } from "../expectations/ledger";
import type { Gives, Method } from "../expectations/method";
import { SetUp } from "../expectations/set-up";
import type { MethodMock, Mock } from "../expectations/types";
import type { Methods } from "./methods";

/** A `fetch`, whose calls are set up through `fetchMock`. */
export type HTTPClientMock = HTTPClient & { readonly fetchMock: MethodMock<HTTPClient> };

/** A plain object rather than a proxy, so that awaiting, logging or diffing it calls nothing. */
export function createMock<T>(ledger: Ledger, mockName: string, methods: Methods<T>): Mock<T> {
  const mock: Record<string, unknown> = {};
  for (const [name, gives] of Object.entries<Gives>(methods)) {
    const method: Method = { mock: mockName, name, gives, expectations: [] };
    mock[name] = (...args: unknown[]) => ledger.answer(method, args);
    mock[`${name}Mock`] = new SetUp(ledger, method);
  }
  return label(mock, mockName) as Mock<T>;
}

export function createHTTPClientMock(ledger: Ledger, mock: string): HTTPClientMock {
  const method: Method = { mock, name: "fetch", gives: "promise", expectations: [], align: alignFetchArguments };
  const client = (...args: unknown[]) => ledger.answer(method, args);
  return label(Object.assign(client, { fetchMock: new SetUp(ledger, method) }), mock) as HTTPClientMock;
}

function label(mock: object, name: string): object {
  return Object.defineProperties(mock, {
    [MOCK]: { value: true },
    [inspect.custom]: { value: () => `[mock ${name}]` },
  });
}
