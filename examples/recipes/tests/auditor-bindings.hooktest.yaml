version: 2
hook: ../src/auditor-bindings.ts
module: ..

cases:
  - name: follows the label from one namespace to another
    state:
      - &shop
        apiVersion: v1
        kind: Namespace
        metadata: { name: shop, labels: { caretaker.example.com/audit: "true" } }
      - { apiVersion: v1, kind: Namespace, metadata: { name: blog } }
    steps:
      - start
      - patch:
          - { kind: Namespace, metadata: { name: blog, labels: { caretaker.example.com/audit: "true" } } }
          - { kind: Namespace, metadata: { name: shop, labels: { caretaker.example.com/audit: null } } }
      - settle
    expect:
      objects: [{ kind: RoleBinding, metadata: { name: caretaker-auditors, namespace: blog } }]
      absent: [&binding { kind: RoleBinding, metadata: { name: caretaker-auditors, namespace: shop } }]

  - name: puts back a deleted binding, for the group of the settings
    state: [*shop]
    settings:
      caretaker: { auditorGroup: security }
    steps: [start, delete: [*binding], settle]
    expect:
      objects: [{ <<: *binding, subjects: [{ kind: Group, name: security }] }]
