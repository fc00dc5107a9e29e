import type { Served, WebhookServices } from "../admission/services";
import type { Field } from "../fields/field";

export interface HandlerEndpoint extends Served {
  path: string;
  /** As the real server would name it in a message. */
  url: string;
}

export interface LoopbackEndpoint {
  url: URL;
  /** Where to connect, in order. No name is ever looked up. */
  addresses: readonly string[];
  /** In base64. */
  caBundle: string;
}

export type Endpoint = (HandlerEndpoint | LoopbackEndpoint) & { services: WebhookServices };

/** Where a `clientConfig` leads, if that is a handler or this machine. A fixture from a real cluster leads nowhere. */
export function endpointOf(services: WebhookServices, config: Field): Endpoint | undefined {
  const service = config.at("service");
  if (service.isSet) {
    const [namespace, name] = [service.at("namespace").text, service.at("name").text];
    const served = services.find({ namespace, name });
    const path = service.at("path").text || "/";
    return (
      served && {
        ...served,
        services,
        path,
        url: `https://${name}.${namespace}.svc:${service.at("port").number ?? 443}${path}`,
      }
    );
  }
  const { text } = config.at("url");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const addresses = url?.protocol === "https:" ? loopbackAddresses(url.hostname) : undefined;
  return url && addresses && { services, url, addresses, caBundle: config.at("caBundle").text };
}

/** The URL parser has put an address in its one canonical form. */
function loopbackAddresses(hostname: string): string[] | undefined {
  if (hostname === "localhost") return ["127.0.0.1", "::1"];
  if (hostname === "[::1]") return ["::1"];
  return /^127(\.\d{1,3}){3}$/.test(hostname) ? [hostname] : undefined;
}

/** For a `clientConfig` that leads nowhere. */
export function howToServe(config: Field): string {
  const service = config.at("service");
  if (service.isSet) {
    const [namespace, name] = ["namespace", "name"].map((key) => JSON.stringify(service.at(key).text));
    return `To serve it, give it an https URL on 127.0.0.1 in place of its service, or in a program call cluster.webhook({ namespace: ${namespace}, name: ${name} }, handler).`;
  }
  if (/^http:/i.test(config.at("url").text))
    return "Its URL must be https, as in a real cluster: serve it with TLS on 127.0.0.1 and give a caBundle, or name a service that cluster.webhook() answers.";
  return "The fake cluster calls no other host: give it an https URL on 127.0.0.1, or a service that cluster.webhook() answers.";
}
