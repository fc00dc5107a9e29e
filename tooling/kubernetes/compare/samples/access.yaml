- apiVersion: rbac.authorization.k8s.io/v1
  kind: Role
  metadata: { name: plain }
  rules: [&rule { apiGroups: [apps], resources: [deployments], resourceNames: [web], verbs: [get] }]
- apiVersion: rbac.authorization.k8s.io/v1
  kind: ClusterRole
  metadata: { name: plain }
  rules: [*rule, { nonResourceURLs: [/healthz], verbs: [get] }]
  aggregationRule: { clusterRoleSelectors: [{ matchLabels: { a: b } }] }
- apiVersion: rbac.authorization.k8s.io/v1
  kind: RoleBinding
  metadata: { name: plain }
  roleRef: { apiGroup: rbac.authorization.k8s.io, kind: Role, name: absent }
  subjects: &subjects
    - { kind: ServiceAccount, name: app, namespace: shop }
    - { kind: User, name: alice, apiGroup: rbac.authorization.k8s.io }
    - { kind: Group, name: team }
- apiVersion: rbac.authorization.k8s.io/v1
  kind: ClusterRoleBinding
  metadata: { name: plain }
  roleRef: { apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: absent }
  subjects: *subjects
- { apiVersion: authentication.k8s.io/v1, kind: SelfSubjectReview, metadata: {} }
- { apiVersion: authentication.k8s.io/v1, kind: TokenReview, spec: { token: made-up, audiences: [api] } }
- apiVersion: authorization.k8s.io/v1
  kind: SubjectAccessReview
  spec:
    user: alice
    uid: a
    groups: [team]
    extra: { a: [b] }
    resourceAttributes:
      <<:
        &asked {
          verb: get,
          group: apps,
          version: v1,
          resource: deployments,
          subresource: scale,
          name: web,
          namespace: $NAMESPACE,
        }
      fieldSelector: { requirements: [{ key: metadata.name, operator: In, values: [web] }] }
      labelSelector: { rawSelector: app=web }
- {
    apiVersion: authorization.k8s.io/v1,
    kind: LocalSubjectAccessReview,
    spec: { user: alice, resourceAttributes: *asked },
  }
- {
    apiVersion: authorization.k8s.io/v1,
    kind: SelfSubjectAccessReview,
    spec: { nonResourceAttributes: { path: /healthz, verb: get } },
  }
- { apiVersion: authorization.k8s.io/v1, kind: SelfSubjectRulesReview, spec: { namespace: shop } }
- apiVersion: certificates.k8s.io/v1
  kind: CertificateSigningRequest
  metadata: { name: client }
  spec:
    signerName: kubernetes.io/kube-apiserver-client
    usages: [client auth, digital signature]
    expirationSeconds: 3600
    request: LS0tLS1CRUdJTiBDRVJUSUZJQ0FURSBSRVFVRVNULS0tLS0KTUlIYU1JR0JBZ0VBTUI4eERUQUxCZ05WQkFvTUJIUmxZVzB4RGpBTUJnTlZCQU1NQldGc2FXTmxNRmt3RXdZSApLb1pJemowQ0FRWUlLb1pJemowREFRY0RRZ0FFcmNObUJyaFM1dW9QdkJ4VmxaeUlXUjRKa0lJZ2NnZ3hkcUFyCjYzNUI5aENyUU5KVXJOeldIK1E0eWdqS0l2NFlZRVhEQlB0ZjVOTDBtN0hoSmJJcThhQUFNQW9HQ0NxR1NNNDkKQkFNQ0EwZ0FNRVVDSVFDOU0yQkJNM2doMjEwMngwbEp3WnNQZmowQitNUlVrYmp3Qmhac2VFVjBGd0lnWERKVQpKbjBMUWhkOW9lWXdWMnNQU05jUjRIWCtQNkh5Q055eTE4c3hOZ0E9Ci0tLS0tRU5EIENFUlRJRklDQVRFIFJFUVVFU1QtLS0tLQo=
  status:
    conditions:
      [
        {
          type: Approved,
          status: "True",
          reason: Known,
          message: Known,
          lastUpdateTime: &then "2020-06-01T00:00:00Z",
          lastTransitionTime: *then,
        },
      ]
    certificate: LS0tLS1CRUdJTiBDRVJUSUZJQ0FURS0tLS0tCk1JSUJjVENDQVJlZ0F3SUJBZ0lVYU45U0RkQVZqdEk5UkdHa3FURHNVMWFIZi9Rd0NnWUlLb1pJemowRUF3SXcKRFRFTE1Ba0dBMVVFQXd3Q1kyRXdJQmNOTWpZeE1qSXhNVEF6TnpFNFdoZ1BNakV5TmpFeE1qY3hNRE0zTVRoYQpNQTB4Q3pBSkJnTlZCQU1NQW1OaE1Ga3dFd1lIS29aSXpqMENBUVlJS29aSXpqMERBUWNEUWdBRXJjTm1CcmhTCjV1b1B2QnhWbFp5SVdSNEprSUlnY2dneGRxQXI2MzVCOWhDclFOSlVyTnpXSCtRNHlnaktJdjRZWUVYREJQdGYKNU5MMG03SGhKYklxOGFOVE1GRXdIUVlEVlIwT0JCWUVGTUJITWVZclYwVlJvTk1jZCticyt5RnV5eUxtTUI4RwpBMVVkSXdRWU1CYUFGTUJITWVZclYwVlJvTk1jZCticyt5RnV5eUxtTUE4R0ExVWRFd0VCL3dRRk1BTUJBZjh3CkNnWUlLb1pJemowRUF3SURTQUF3UlFJZ0tTMjVNVzh4OFJWVE5TZEN2YXNiSFp6bm5TbENTSHhBZGkyWXRwb0oKN1RzQ0lRQys1alFvbzY2QjcrQkdqSk4zZG9RM2ZYaWV3ZXZVNm5rUmw5RmZJNFZCM0E9PQotLS0tLUVORCBDRVJUSUZJQ0FURS0tLS0tCg==
- apiVersion: certificates.k8s.io/v1
  kind: CertificateSigningRequest
  metadata: { name: masters }
  spec:
    signerName: a.example/signer
    usages: [client auth]
    username: alice
    uid: a
    groups: [team]
    extra: { a: [b] }
    request: LS0tLS1CRUdJTiBDRVJUSUZJQ0FURSBSRVFVRVNULS0tLS0KTUlIak1JR0tBZ0VBTUNneEZ6QVZCZ05WQkFvTURuTjVjM1JsYlRwdFlYTjBaWEp6TVEwd0N3WURWUVFEREFSeQpiMjkwTUZrd0V3WUhLb1pJemowQ0FRWUlLb1pJemowREFRY0RRZ0FFcmNObUJyaFM1dW9QdkJ4VmxaeUlXUjRKCmtJSWdjZ2d4ZHFBcjYzNUI5aENyUU5KVXJOeldIK1E0eWdqS0l2NFlZRVhEQlB0ZjVOTDBtN0hoSmJJcThhQUEKTUFvR0NDcUdTTTQ5QkFNQ0EwZ0FNRVVDSUh5b0lnaU9hQ2hUbjE5dURPK3FBS0o5WlpNVWMyM1V6czlLaWZOeAphQkRLQWlFQTNycm1Fbm9yTG91aWVRMTQ2K0VkK0V6aE1taC8zU3diUytOSEdQS2xsNkk9Ci0tLS0tRU5EIENFUlRJRklDQVRFIFJFUVVFU1QtLS0tLQo=
