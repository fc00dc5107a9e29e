import type { IncomingMessage } from "node:http";
import { quote, toError } from "@hookrig/manifests/internal";
import type { LoopbackEndpoint } from "./endpoint";
import { CallFailure } from "./failure";

const MAX_ANSWER_BYTES = 64 * 1024 * 1024;
const MAX_QUOTED = 2048;

// In the words of the real server's HTTP client.
const REFUSALS: Record<number, string> = {
  400: "the server rejected our request for an unknown reason",
  401: "the server has asked for the client to provide credentials",
  404: "the server could not find the requested resource",
  405: "the server does not allow this method on the requested resource",
  406: "the server was unable to respond with a content type that the client supports",
  409: "the server reported a conflict",
  422: "the server rejected our request due to an error in our request",
  429: "the server has received too many requests and has asked us to try again later",
  503: "the server is currently unable to handle the request",
  504: "the server was unable to return a response in the time allotted, but may still be processing the request",
};

/** Gives the body of a successful answer, or throws a CallFailure. It uses no proxy, and follows no redirect. */
export async function post(endpoint: LoopbackEndpoint, body: string, signal: AbortSignal): Promise<string> {
  let response: IncomingMessage;
  let text: string;
  try {
    response = await send(endpoint, body, signal);
    text = await textOf(response);
  } catch (error) {
    throw new CallFailure(
      `Post ${quote(endpoint.url.href)}: ${toError(error).message}${adviceOn(error, endpoint.caBundle)}`,
    );
  }
  const { statusCode: code = 0, headers } = response;
  const type = headers["content-type"] ?? "";
  if (code < 200 || code > 206) throw new CallFailure(statusMessageIn(text) ?? refusalOf(code, type, text));
  if (text === "") throw new CallFailure(`0-length response with status code: ${code} and content type: ${type}`);
  return text;
}

async function send(endpoint: LoopbackEndpoint, body: string, signal: AbortSignal): Promise<IncomingMessage> {
  const { Agent, request } = process.getBuiltinModule("node:https");
  const { checkServerIdentity } = process.getBuiltinModule("node:tls");
  const { url, addresses, caBundle } = endpoint;
  const name = url.hostname.replace(/^\[|\]$/g, "");
  const sendTo = (host: string | undefined) =>
    new Promise<IncomingMessage>((resolve, reject) => {
      const options = {
        method: "POST",
        host,
        port: url.port || 443,
        path: url.pathname + url.search,
        headers: { host: url.host, accept: "application/json, */*", "content-type": "application/json" },
        // The global agent may have been given a proxy, and the environment may have turned verification off.
        agent: new Agent(),
        rejectUnauthorized: true,
        ca: caBundle === "" ? undefined : Buffer.from(caBundle, "base64"),
        signal,
      };
      request({ ...options, checkServerIdentity: (_, certificate) => checkServerIdentity(name, certificate) }, resolve)
        // It is the call's deadline that keeps the process alive, and that can let go.
        .on("socket", (socket) => socket.unref())
        .on("error", reject)
        .end(body);
    });
  return sendTo(addresses[0]).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ECONNREFUSED" || addresses.length === 1) throw error;
    return sendTo(addresses[1]);
  });
}

function adviceOn(error: unknown, caBundle: string): string {
  const { code = "" } = toError(error) as NodeJS.ErrnoException;
  if (!/SELF_SIGNED|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)|CERT_SIGNATURE_FAILURE/.test(code)) return "";
  const holdsPem = Buffer.from(caBundle, "base64").includes("-----BEGIN CERTIFICATE-----");
  const fault = holdsPem ? "did not sign the webhook's certificate" : caBundle ? "is not PEM in base64" : "is missing";
  return `. Its clientConfig.caBundle ${fault}: give the PEM of the authority that signed that certificate, in base64`;
}

async function textOf(response: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > MAX_ANSWER_BYTES) throw new Error(`the answer is longer than ${MAX_ANSWER_BYTES} bytes`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}

function statusMessageIn(body: string): string | undefined {
  try {
    const { kind, status, message } = JSON.parse(body);
    return kind === "Status" && status === "Failure" && typeof message === "string" ? message : undefined;
  } catch {
    return undefined;
  }
}

function refusalOf(code: number, contentType: string, body: string): string {
  const said = contentType === "" || contentType.startsWith("text/") ? body.slice(0, MAX_QUOTED).trim() : "unknown";
  if (code >= 300 && code < 400)
    return `the server answered with the redirect ${code}, and the fake cluster follows none`;
  if (code === 403 || code === 415) return said;
  if (REFUSALS[code]) return REFUSALS[code];
  if (code >= 500) return `an error on the server (${quote(said)}) has prevented the request from succeeding`;
  return `the server responded with the status code ${code} but did not return more information`;
}
