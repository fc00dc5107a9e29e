import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { describe, expect, test } from "vitest";
import { listen } from "../fixtures/servers";
import { registryClient } from "./client";
import { basicAuthorization } from "./credentials";
import { parseRepository } from "./repository";

const auth = { username: "me", password: "pass:word" };
const basic = `Basic ${btoa("me:pass:word")}`;
const digest = `sha256:${createHash("sha256").update("layer").digest("hex")}`;
const manifest = JSON.stringify({ layers: [{ digest, size: 5 }] });

/** A server that misbehaves as a real registry cannot be made to. `answer` gives a status, headers and a body. */
function serve(answer) {
  return listen(
    createServer((request, response) => {
      const [status, headers, body] = answer(request);
      response.writeHead(status, headers).end(body);
    }),
  );
}

describe("the registry client", () => {
  test("follows a layer to a storage service, which gets no credentials and cannot ask for them", async () => {
    const sent = [];
    let storageAnswer = [200, {}, "layer"];
    await using storage = await serve(({ headers }) => {
      sent.push(headers.authorization);
      return storageAnswer;
    });
    await using registry = await serve(({ url, headers }) => {
      if (headers.authorization !== basic) return [401, { "www-authenticate": 'Basic realm="r"' }];
      return url.includes("/blobs/") ? [307, { location: `http://${storage.host}/x` }] : [200, {}, manifest];
    });
    const image = await registryClient(`${registry.host}/app`, { auth, insecure: true }).image("v1");
    expect(Buffer.from(await image.layer(digest)).toString()).toBe("layer");

    storageAnswer = [401, { "www-authenticate": `Bearer realm="http://${storage.host}/token"` }];
    await expect(image.layer(digest)).rejects.toThrow("HTTP 401");
    expect(sent).toEqual([undefined, undefined]);
  });

  test.each([
    ["LAYER", "does not have the digest"],
    ["layer and more", "more than the limit of 5 bytes"],
  ])("refuses the wrong bytes %s", async (bytes, message) => {
    await using registry = await serve(({ url }) => [200, {}, url.includes("/blobs/") ? bytes : manifest]);
    const client = registryClient(`${registry.host}/app`);
    await expect((await client.image("v1")).layer(digest)).rejects.toThrow(message);
    await expect(client.image(digest)).rejects.toThrow("does not have the digest");
  });

  test.each([
    [[200, { link: '<?last=a>; rel="next"' }, '{"tags":["a"]}'], "go round in a circle"],
    [[302, { location: "again" }], "redirected more than 10 times"],
    [[302, { location: "http://" }], "redirected to no valid URL"],
    [[200, {}, "<html>"], "Is this a container registry?"],
    [[401, { "www-authenticate": "Bearer" }], "HTTP 401"],
    [
      [403, {}, JSON.stringify({ errors: [{ code: "DENIED", message: `${basic} pass:word` }] })],
      "DENIED: Basic [redacted] [redacted].",
    ],
  ])("gives its own error for the answer %j", async (answer, message) => {
    await using registry = await serve(() => answer);
    await expect(registryClient(`${registry.host}/app`, { auth }).listTags()).rejects.toThrow(message);
  });

  test.each([
    ["app", {}, "is no repository"],
    ["team/app", {}, "is no repository"],
    ["registry.example/app:v1", {}, "is no repository"],
    ["registry.example/../app", {}, "is no repository"],
    ["me:pass@registry.example/app", {}, '"registry.example/app" is no repository'],
    ["registry.example/app", { insecured: true }, 'Did you mean "insecure"?'],
    ["registry.example/app", { ca: "ca.crt" }, "PEM"],
    ["registry.example/app", { auth: { username: "me" } }, "must both be strings"],
    ["registry.example/app", { auth: { dockerConfig: "{pass:word" } }, /config\.json, plain or in base64\.$/],
    ["registry.example/app", { auth: { dockerConfig: '{"credsStore":"x"}' } }, "no entry for registry.example"],
  ])("refuses %s with %j", (repo, options, message) => expect(() => registryClient(repo, options)).toThrow(message));

  test("keeps a tag out of the path unless it is one", async () => {
    await using registry = await serve(() => [200, {}, manifest]);
    await expect(registryClient(`${registry.host}/app`).digest("../../other/manifests/v1")).rejects.toThrow(
      "neither a tag",
    );
  });
});

test.each([
  ["registry.example/team/app", { "registry.example": { auth: btoa("me:pass:word") } }, basic],
  ["registry.example/team/app", { "https://registry.example/": auth, "registry.example/tea": {} }, basic],
  [
    "registry.example/team/app",
    { "registry.example": { username: "x", password: "y" }, "registry.example/team": auth },
    basic,
  ],
  ["docker.io/nginx", { "https://index.docker.io/v1/": auth }, basic],
  ["registry.example/app", { "registry.example": {} }, undefined],
])("the credentials for %s are found in %j", (repo, auths, expected) => {
  const text = JSON.stringify({ auths });
  for (const dockerConfig of [text, btoa(text)])
    expect(basicAuthorization({ dockerConfig }, parseRepository(repo))).toBe(expected);
});
