import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { PodAccess } from "@hookrig/core/internal";
import { kubeconfigFor } from "@hookrig/kube-client/internal";

/** The ways from a hook to a cluster. */
export interface ClusterAccess {
  kubeconfig: string;
  /** Only with the option `inCluster`. */
  pod?: PodAccess | undefined;
}

export interface NoCluster {
  kubeconfig: string;
  /** Loads in any client. A request fails in its handshake, since the server has no certificate. */
  pod(): PodAccess;
}

/**
 * Lends a server that refuses every request with `reason`.
 * An empty kubeconfig would not do: kubectl then tries localhost:8080, where `kubectl proxy` may serve a real cluster.
 */
export async function withoutCluster<T>(reason: string, use: (cluster: NoCluster) => Promise<T>): Promise<T> {
  const status = { apiVersion: "v1", kind: "Status", status: "Failure", reason: "Forbidden", code: 403 };
  const server = createServer((_, response) => {
    response.writeHead(status.code, { "Content-Type": "application/json" });
    response.end(JSON.stringify({ ...status, message: `hookrig: ${reason}` }));
  });
  let hadHandshake = false;
  server.on("clientError", (_, socket) => {
    hadHandshake = true;
    // Unlike a bare hang-up, an answer is not tried again by client-go.
    socket.end("HTTP/1.1 400 Bad Request\r\n\r\n");
  });
  await new Promise<void>((resolve, reject) => server.once("error", reject).listen(0, "127.0.0.1", resolve));
  try {
    const address = `127.0.0.1:${(server.address() as AddressInfo).port}`;
    const kubeconfig = kubeconfigFor(`http://${address}`);
    return await use({
      kubeconfig,
      pod: () => ({
        url: `https://${address}`,
        // Clients parse the file as they load it, so it has to hold some certificate.
        certificateAuthority: process.getBuiltinModule("node:tls").rootCertificates[0] ?? "",
        token: "hookrig",
        namespace: "default",
        kubeconfig,
      }),
    });
  } catch (error) {
    if (hadHandshake && error instanceof Error)
      error.message += `\nIts request to the API server failed because ${reason}.`;
    throw error;
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
