import type { HTTPClient } from "@hookrig/kube-client";
import { InputError } from "@hookrig/manifests/internal";
import type { RegistryClient } from "../contracts/dependencies";

/** Stands in until a test gives a client, so that no test reaches the network. `cure` says how to give one. */
export function unsetHTTPClient(cure: string): HTTPClient {
  return async (input) => {
    const url = typeof input === "object" && "url" in input ? input.url : String(input);
    throw new InputError(`The hook requested ${url}, but the test has no HTTP client. ${cure}`);
  };
}

export function unsetRegistryClient(repo: string, cure: string): RegistryClient {
  const refuse = async (): Promise<never> => {
    throw new InputError(`The hook called the registry ${repo}, but the test has no registry client. ${cure}`);
  };
  return { image: refuse, digest: refuse, listTags: refuse };
}
