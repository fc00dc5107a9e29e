import { Problem } from "../problem";

export interface Answer<Body> {
  status: number;
  body: Body & { kind?: string; message?: string; details?: { causes?: { field?: string }[] } };
}

export type Api = <Body = object>(
  method: string,
  path: string,
  options?: { body?: object; accept?: string },
) => Promise<Answer<Body>>;

export function apiAt(url: string, fetchFn: typeof fetch): Api {
  return async (method, path, { body, accept = "application/json" } = {}) => {
    const headers = { accept, "content-type": "application/json" };
    const response = await fetchFn(url + path, { method, headers, body: JSON.stringify(body) });
    const text = await response.text();
    const isJson = response.headers.get("content-type")?.includes("json");
    return { status: response.status, body: isJson ? JSON.parse(text) : { message: text } };
  };
}

/** An answer that no trial foresees must not end up in a table as a plain "no". */
export function unexpected(what: string, { status, body }: Answer<object>): Problem {
  return new Problem(`${what} was answered with ${status}: ${body.message ?? body.kind}`);
}

export async function get<Body>(api: Api, path: string, accept?: string): Promise<Body> {
  const answer = await api<Body & object>("GET", path, { accept });
  if (answer.status !== 200) throw unexpected(`GET ${path}`, answer);
  return answer.body;
}
