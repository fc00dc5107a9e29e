import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { kubeconfigFor } from "@hookrig/kube-client/internal";

/**
 * Lends a kubeconfig whose server refuses every request with `reason`.
 * An empty one would not do: kubectl then tries localhost:8080, where `kubectl proxy` may serve a real cluster.
 */
export async function withoutCluster<T>(reason: string, use: (kubeconfig: string) => Promise<T>): Promise<T> {
  const status = { apiVersion: "v1", kind: "Status", status: "Failure", reason: "Forbidden", code: 403 };
  const server = createServer((_, response) => {
    response.writeHead(status.code, { "Content-Type": "application/json" });
    response.end(JSON.stringify({ ...status, message: `hookrig: ${reason}` }));
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(0, "127.0.0.1", resolve));
  try {
    return await use(kubeconfigFor(`http://127.0.0.1:${(server.address() as AddressInfo).port}`));
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
