import { type Api, get } from "./api";
import { byName, rowsConstant } from "./rows";

interface Listed {
  metadata: Record<string, unknown> & { name: string };
  spec?: { ports?: { targetPort: number }[] };
}

const LISTS = [
  "/api/v1/namespaces/default/services",
  "/apis/apiregistration.k8s.io/v1/apiservices?labelSelector=kube-aggregator.kubernetes.io/automanaged=onstart",
  "/apis/networking.k8s.io/v1/servicecidrs",
  "/apis/scheduling.k8s.io/v1/priorityclasses",
];
const OF_ONE_SERVER = ["uid", "resourceVersion", "creationTimestamp", "managedFields", "lastTransitionTime"];
/** The recorded server listens on whichever port is free. */
const USUAL_PORT = 6443;

/** The source of the fake's `system-objects/objects.data.ts`. The server must be new. */
export async function systemObjectsTable(api: Api, version: string): Promise<string> {
  const rows: [string, object][] = [];
  for (const path of LISTS) {
    const list = await get<{ apiVersion: string; kind: string; items: Listed[] }>(api, path);
    const kind = list.kind.replace(/List$/, "");
    for (const item of list.items) {
      for (const port of item.spec?.ports ?? []) port.targetPort = USUAL_PORT;
      const text = JSON.stringify(item, (key, value) => (OF_ONE_SERVER.includes(key) ? undefined : value));
      rows.push([`${kind}/${item.metadata.name}`, { apiVersion: list.apiVersion, kind, ...JSON.parse(text) }]);
    }
  }
  const heading = `// Generated from Kubernetes ${version} by \`pnpm kubernetes:tables\`. A row is an object, with no uid or time.`;
  return `${heading}\n${rowsConstant("SYSTEM_OBJECTS", rows.sort(byName))}`;
}
