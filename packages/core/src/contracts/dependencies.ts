import type { Clock, HTTPClient, KubernetesClient } from "@hookrig/kube-client";
import type { JsonObject } from "@hookrig/manifests";

export interface RegistryImage {
  /** `sha256:…` of the manifest. */
  digest(): Promise<string>;
  manifest(): Promise<JsonObject>;
  /** The image's configuration, whose `config.Labels` are its labels. */
  configFile(): Promise<JsonObject>;
  /** The bytes of a layer that the manifest lists, as they are stored. */
  layer(digest: string): Promise<Uint8Array>;
}

/** One repository of a container registry. */
export interface RegistryClient {
  image(tag: string): Promise<RegistryImage>;
  digest(tag: string): Promise<string>;
  listTags(): Promise<string[]>;
}

export interface RegistryOptions {
  /** A user name and password, or the text of a Docker `config.json`. */
  auth?: { username: string; password: string } | { dockerConfig: string };
  /** A PEM certificate to trust beside the system's. */
  ca?: string;
  /** Speak plain HTTP. */
  insecure?: boolean;
}

export interface ApplicationDependencyContainer {
  getHTTPClient(): HTTPClient;
  getRegistryClient(repo: string, options?: RegistryOptions): RegistryClient;
  getClock(): Clock;
}

export interface DependencyContainer extends ApplicationDependencyContainer {
  getK8sClient(): KubernetesClient;
  /** The text of a kubeconfig, for a hook that builds its own client. */
  getClientConfig(): Promise<string>;
}
