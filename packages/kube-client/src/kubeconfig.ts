/** For a server of hookrig's, which takes any token but a bad one of its own. Clients are given one so that none asks for a password. */
export function kubeconfigFor(url: string, certificateAuthority?: string): string {
  // @kubernetes/client-node speaks plain HTTP only to a cluster that skips TLS verification.
  const trust = certificateAuthority
    ? `certificate-authority-data: ${btoa(certificateAuthority)}`
    : "insecure-skip-tls-verify: true";
  return `apiVersion: v1
kind: Config
clusters:
- name: hookrig
  cluster:
    server: ${url}
    ${trust}
users:
- name: hookrig
  user:
    token: hookrig
contexts:
- name: hookrig
  context:
    cluster: hookrig
    user: hookrig
    namespace: default
current-context: hookrig
`;
}

/** For what `kubeconfigFor` gave. */
export function withNamespace(kubeconfig: string, namespace: string): string {
  return kubeconfig.replace(/(?<=^ {4}namespace: ).*/m, () => JSON.stringify(namespace));
}
