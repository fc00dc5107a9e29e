const LEADS_TO_A_CLUSTER =
  /^(?:KUBECONFIG|KUBERC|KUBECACHEDIR|KUBERNETES_(?:MASTER|(?:SERVICE|PORT)(?:_.*)?)|KUBE_(?:CONFIG.*|CONTEXT|CTX.*|SERVER|HOST|TOKEN)|HELM_KUBE.*|K8S_AUTH_.*)$/;

/** Whether a variable of this name leads kubectl, client libraries, Helm, Terraform or Ansible to a cluster. */
export function leadsToACluster(variableName: string): boolean {
  return LEADS_TO_A_CLUSTER.test(variableName);
}
