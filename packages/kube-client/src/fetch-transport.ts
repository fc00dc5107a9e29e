import { warnOfRoundedJson } from "@hookrig/manifests/internal";
import { ApiError, reasonOfCode, type Status } from "./api-error";
import { type ApiCall, namespaceOf, PATCH_MEDIA_TYPES } from "./calls";
import { createKubernetesClient } from "./client";
import { apiRoot, discoverKinds } from "./discovery";
import type { HTTPClient, KubeList, KubernetesClient } from "./types";

const METHODS = {
  get: "GET",
  list: "GET",
  watch: "GET",
  create: "POST",
  update: "PUT",
  patch: "PATCH",
  delete: "DELETE",
};

/** The server names the manager of a write after this. */
export const CLIENT_USER_AGENT = "hookrig";

/** The client over HTTP. `fetch` brings the credentials. */
export function kubernetesClientOverFetch(fetch: HTTPClient, baseUrl: string): KubernetesClient {
  const base = baseUrl.replace(/\/$/, "");
  const resolve = discoverKinds(async (path) => (await exchange(path, {})).json());

  async function exchange(path: string, init: RequestInit, mediaType?: string): Promise<Response> {
    const headers = { accept: "application/json", "user-agent": CLIENT_USER_AGENT };
    const response = await fetch(base + path, {
      ...init,
      headers: mediaType ? { ...headers, "content-type": mediaType } : headers,
    });
    if (response.ok) return response;
    throw refusal(response.status, await response.text());
  }

  async function perform(call: ApiCall, signal?: AbortSignal) {
    const served = await resolve(call.apiVersion, call.kind);
    const namespace = namespaceOf(call, served);
    const segments = [namespace && "namespaces", namespace, served.plural, call.name, call.subresource ?? ""];
    const path = segments.filter((segment) => segment !== "").map(encodeURIComponent);
    const query = new URLSearchParams(
      Object.entries(call.params).filter((entry): entry is [string, string] => !!entry[1]),
    );
    const body = JSON.stringify(call.body);
    const response = await exchange(
      `${apiRoot(served.apiVersion)}/${path.join("/")}${query.size > 0 ? `?${query}` : ""}`,
      { method: METHODS[call.verb], body, signal },
      call.patchType ? PATCH_MEDIA_TYPES[call.patchType] : body && "application/json",
    );
    return { served, response };
  }

  return createKubernetesClient({
    async send(call) {
      const { served, response } = await perform(call);
      const answer = readAnswer(await response.text(), call);
      if (call.verb !== "list") return answer;
      // The items of a built-in list come without their kind, and could not be written back.
      const list = answer as KubeList<object>;
      const { apiVersion, kind } = served;
      return { ...list, items: (list.items ?? []).map((item) => ({ apiVersion, kind, ...item })) };
    },
    watch: async (call, signal) => jsonLines((await perform(call, signal)).response, call),
  });
}

function readAnswer(text: string, { verb, kind, name }: ApiCall) {
  const answer = JSON.parse(text);
  warnOfRoundedJson(text, answer, `the server's answer to ${verb} ${kind} ${name}`.trimEnd());
  return answer;
}

function refusal(code: number, text: string): ApiError {
  try {
    const status: Status = JSON.parse(text);
    if (status.kind === "Status") return new ApiError({ ...status, code });
  } catch {
    // A proxy in front of the server answers in plain text.
  }
  return new ApiError({ code, reason: reasonOfCode(code), message: text.trim().slice(0, 2000) || `HTTP ${code}` });
}

async function* jsonLines({ body }: Response, call: ApiCall) {
  const decoder = new TextDecoder();
  let partial = "";
  for await (const chunk of body ?? []) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = partial + lines[0];
    partial = lines.pop() ?? "";
    for (const line of lines) if (line.trim() !== "") yield readAnswer(line, call);
  }
}
