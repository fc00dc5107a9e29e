version: 2
hook: ../src/tls-mode.ts
module: ..

cases:
  - name: follows cert-manager from absent, through empty, to having an issuer
    values:
      global: { modules: { publicDomainTemplate: "%s.example.com" } }
    steps:
      - run
      - expect:
          values:
            caretaker: { internal: { tls: { mode: SelfSigned, host: caretaker.example.com } } }
      - apply:
          - apiVersion: apiextensions.k8s.io/v1
            kind: CustomResourceDefinition
            metadata: { name: clusterissuers.cert-manager.io }
            spec:
              group: cert-manager.io
              scope: Cluster
              names: { kind: ClusterIssuer, plural: clusterissuers }
              versions: [{ name: v1, served: true, storage: true, schema: { openAPIV3Schema: { type: object } } }]
      - run
      - expect:
          values:
            caretaker: { internal: { tls: { mode: CreateIssuer } } }
      - apply: [{ apiVersion: cert-manager.io/v1, kind: ClusterIssuer, metadata: { name: acme } }]
      - run
    expect:
      values:
        caretaker: { internal: { tls: { mode: UseIssuer, issuer: acme } } }

  - name: withdraws its values when the cluster has no public domain
    values:
      caretaker: { internal: { tls: { mode: SelfSigned } } }
    expect:
      values:
        caretaker: { internal: { tls: null } }
