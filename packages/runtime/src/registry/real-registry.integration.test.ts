import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { describeUnless } from "../../../../tooling/test-data";
import { makeCertificate, noOpenssl } from "../fixtures/certificates";
import { signToken, startRegistry, TOKEN_PARTIES } from "../fixtures/docker-registry";
import { listen } from "../fixtures/servers";
import { registryClient } from "./client";

const noRegistry = spawnSync("docker-registry", ["--version"]).error && "docker-registry is not on PATH";

describeUnless(noOpenssl || noRegistry, "the registry client, against a real registry", () => {
  const auth = { username: "me", password: "the-password" };
  const layerBytes = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 251));
  const TAGS = ["arm", "multi", "v1", "v2", "v3"];
  const running = [];
  let folder, ca, open, guarded, pushed, tokenRequests;

  async function upload(url, mediaType, body) {
    const response = await fetch(url, { method: "PUT", headers: { "content-type": mediaType }, body });
    expect(response.status, await response.text()).toBe(201);
    return { mediaType, size: Buffer.byteLength(body), digest: response.headers.get("docker-content-digest") };
  }

  async function pushBlob(mediaType, body) {
    const { headers } = await fetch(`http://${open.host}/v2/team/app/blobs/uploads/`, { method: "POST" });
    const url = `${headers.get("location")}&digest=sha256:${createHash("sha256").update(body).digest("hex")}`;
    return { ...(await upload(url, "application/octet-stream", body)), mediaType };
  }

  function pushManifest(tag, kind, fields) {
    const mediaType = `application/vnd.oci.image.${kind}.v1+json`;
    return upload(
      `http://${open.host}/v2/team/app/manifests/${tag}`,
      mediaType,
      JSON.stringify({ schemaVersion: 2, mediaType, ...fields }),
    );
  }

  async function pushImages() {
    const layer = await pushBlob("application/vnd.oci.image.layer.v1.tar", layerBytes);
    const image = async (tag, architecture) => {
      const configuration = JSON.stringify({ architecture, os: "linux", config: { Labels: { version: tag } } });
      const config = await pushBlob("application/vnd.oci.image.config.v1+json", configuration);
      return {
        ...(await pushManifest(tag, "manifest", { config, layers: [layer] })),
        platform: { os: "linux", architecture },
      };
    };
    const [v1, v2, v3] = [await image("v1", "amd64"), await image("v2", "amd64"), await image("v3", "arm64")];
    await pushManifest("multi", "index", { manifests: [v3, v2] });
    await pushManifest("arm", "index", { manifests: [v3] });
    return { layer, v1, v2, v3 };
  }

  async function started(starting) {
    running.push(await starting);
    return running.at(-1);
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), "hookrig-test-"));
    ca = makeCertificate(folder, "ca").cert;
    const identity = makeCertificate(folder, "server", "ca");
    const tokens = await started(
      listen(
        createServer(identity, ({ url, headers }, response) => {
          const query = Object.fromEntries(new URLSearchParams(url.split("?")[1]));
          tokenRequests.push(query);
          if (headers.authorization !== `Basic ${btoa("me:the-password")}`) return response.writeHead(401).end();
          response.end(JSON.stringify({ token: signToken(identity, query.scope) }));
        }),
      ),
    );
    open = await started(startRegistry(folder));
    guarded = await started(
      startRegistry(folder, {
        tls: { certificate: join(folder, "server.crt"), key: join(folder, "server.key") },
        auth: {
          token: { realm: `https://${tokens.host}/token`, rootcertbundle: join(folder, "ca.crt"), ...TOKEN_PARTIES },
        },
      }),
    );
    pushed = await pushImages();
  });
  beforeEach(() => {
    tokenRequests = [];
  });
  afterAll(async () => {
    for (const server of running) await server.close();
    rmSync(folder, { recursive: true });
  });

  test("reads an image over TLS, with one token", async () => {
    const client = registryClient(`${guarded.host}/team/app`, { auth, ca });
    const image = await client.image("v1");
    expect(await image.digest()).toBe(pushed.v1.digest);
    expect((await image.manifest()).layers).toEqual([pushed.layer]);
    expect((await image.configFile()).config.Labels).toEqual({ version: "v1" });
    expect(layerBytes.equals(await image.layer(pushed.layer.digest))).toBe(true);
    await expect(image.layer(pushed.v2.digest)).rejects.toThrow("the manifest lists no layer");
    expect((await client.listTags()).sort()).toEqual(TAGS);
    expect(tokenRequests).toEqual([{ service: TOKEN_PARTIES.service, scope: "repository:team/app:pull" }]);
  });

  test("takes linux/amd64 from an index, and any platform by its digest", async () => {
    const client = registryClient(`${open.host}/team/app`);
    expect(await client.digest("multi")).toBe(pushed.v2.digest);
    await expect(client.digest("arm")).rejects.toThrow(`linux/arm64 ${pushed.v3.digest}`);
    expect(await (await client.image(pushed.v3.digest)).configFile()).toMatchObject({ architecture: "arm64" });
  });

  // Version 2.8 sends all tags at once, so a front cuts its answer into the pages of the OCI specification.
  test("joins the pages of tags", async () => {
    const pages = [];
    const paging = createHttpServer(async ({ url }, response) => {
      const [path, query] = url.split("?");
      const last = new URLSearchParams(query).get("last") ?? "";
      const { tags } = await (await fetch(`http://${open.host}${path}`)).json();
      const rest = tags.sort().filter((tag) => tag > last);
      pages.push(last);
      if (rest.length > 2) response.setHeader("link", `<${path}?n=2&last=${rest[1]}>; rel="next"`);
      response.end(JSON.stringify({ tags: rest.slice(0, 2) }));
    });
    await using front = await listen(paging);
    expect(await registryClient(`${front.host}/team/app`, { insecure: true }).listTags()).toEqual(TAGS);
    expect(pages).toEqual(["", "multi", "v2"]);
  });

  test("says what the registry does not have", async () => {
    await expect(registryClient(`${open.host}/team/app`).image("v9")).rejects.toThrow(
      "team/app:v9: HTTP 404, MANIFEST_UNKNOWN",
    );
    await expect(registryClient(`${open.host}/team/none`).listTags()).rejects.toThrow("NAME_UNKNOWN");
  });

  test("refuses an unknown CA before it sends credentials, and reports wrong ones", async () => {
    await expect(registryClient(`${guarded.host}/team/app`, { auth }).listTags()).rejects.toThrow(
      /failed: .*certificate/,
    );
    expect(tokenRequests).toEqual([]);
    const wrong = { auth: { ...auth, password: "not-the-password" }, ca };
    await expect(registryClient(`${guarded.host}/team/app`, wrong).listTags()).rejects.toThrow(
      /token server \S+: HTTP 401\. Check `auth`/,
    );
  });
});
