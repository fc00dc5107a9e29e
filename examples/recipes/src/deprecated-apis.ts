import { request } from "node:http";
import { request as requestOverTLS } from "node:https";
import { text } from "node:stream/consumers";
import { type HookConfig, type HookFunc, parseDocuments, valueResult } from "@hookrig/core";

export const config: HookConfig = {
  metadata: { name: "deprecated-apis" },
  schedule: [{ name: "hourly", crontab: "0 * * * *" }],
};

/** Publishes the deprecated APIs that clients still call, as the API server has counted them. */
export const handler: HookFunc = async ({ dc, values, signal }) => {
  const metrics = await readMetrics(await dc.getClientConfig(), signal);
  values.set("caretaker.internal.deprecatedAPIs", deprecatedAPIs(metrics));
};

/** The kubeconfig that a hook is given has one cluster and one user. */
function readMetrics(kubeconfigText: string, signal: AbortSignal): Promise<string> {
  const kubeconfig = valueResult(parseDocuments(kubeconfigText)[0]);
  const url = new URL("/metrics", kubeconfig.get("clusters.0.cluster.server").string());
  const authority = kubeconfig.get("clusters.0.cluster.certificate-authority-data").string();
  const token = kubeconfig.get("users.0.user.token").string();
  const options = {
    signal,
    ca: authority ? Buffer.from(authority, "base64") : undefined,
    headers: token ? { authorization: `Bearer ${token}` } : {},
  };
  return new Promise((resolve, reject) => {
    (url.protocol === "https:" ? requestOverTLS : request)(url, options, (response) => {
      if (response.statusCode === 200) return resolve(text(response));
      response.resume();
      reject(new Error(`/metrics answers ${response.statusCode}`));
    })
      .on("error", reject)
      .end();
  });
}

function deprecatedAPIs(metrics: string) {
  return metrics
    .split("\n")
    .filter((line) => line.startsWith("apiserver_requested_deprecated_apis{"))
    .map((line) => {
      const label = (name: string) => new RegExp(`[{,]${name}="([^"]*)"`).exec(line)?.[1] ?? "";
      return {
        resource: label("resource"),
        apiVersion: [label("group"), label("version")].filter(Boolean).join("/"),
        removedIn: label("removed_release") || undefined,
      };
    });
}
