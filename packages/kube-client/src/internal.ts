export { badRequest, codeOfReason, reasonOfCode, type StatusDetails } from "./api-error";
export { type ApiCall, calls, namespaceOf, PATCH_MEDIA_TYPES } from "./calls";
export { createKubernetesClient } from "./client";
export { leadsToACluster } from "./cluster-variables";
export { CLIENT_USER_AGENT, kubernetesClientOverFetch } from "./fetch-transport";
export { parseFieldSelector } from "./field-selector";
export { findKind, noKindMatch, type ServedKind } from "./kinds";
export { kubeconfigFor, withNamespace } from "./kubeconfig";
export { formatLabelSelector, labelMatcher, labelSelectorProblems } from "./label-selector";
export {
  dnsLabelProblems,
  labelValueProblems,
  letterLabelProblems,
  pathSegmentProblems,
  qualifiedNameProblems,
  subdomainProblems,
} from "./names";
