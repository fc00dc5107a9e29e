# yaml-language-server: $schema=../../packages/cli/hooktest.schema.json
version: 2
hook: hooks/validate.sh
crds: [crds]

cases:
  - name: a bucket has one Backup
    steps:
      - start
      - submit:
          create: &nightly
            apiVersion: example.com/v1
            kind: Backup
            metadata: { name: nightly, namespace: default }
            spec: { bucket: shop, retention: { days: 7 } }
      - expect: { denied: false, warnings: [] }
      - submit:
          create: { <<: *nightly, metadata: { name: weekly, namespace: default } }
    expect:
      denied: the bucket shop belongs to default/nightly
      absent: [{ kind: Backup, metadata: { name: weekly, namespace: default } }]

  - name: warns of a Backup with no retention
    state: [*nightly]
    steps:
      - start
      - submit:
          update: { <<: *nightly, spec: { bucket: shop } }
    expect:
      warnings: [kept for ever]

  - name: only the storage team deletes
    state:
      - *nightly
      - apiVersion: rbac.authorization.k8s.io/v1
        kind: RoleBinding
        metadata: { name: everybody, namespace: default }
        roleRef: { apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: cluster-admin }
        subjects: [{ apiGroup: rbac.authorization.k8s.io, kind: Group, name: "system:authenticated" }]
    steps:
      - start
      - submit: { delete: *nightly, user: ann }
      - expect: { denied: ann is not in the group storage }
      - submit: { delete: *nightly, user: bob, groups: [storage] }
    expect:
      absent: [{ kind: Backup, metadata: { name: nightly, namespace: default } }]
