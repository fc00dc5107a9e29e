version: 2
hook: ../src/default-policy.ts
module: ..

cases:
  - name: installs the policy, and never again once the user has deleted it
    state: [&namespace { apiVersion: v1, kind: Namespace, metadata: { name: caretaker } }]
    steps:
      - run
      - expect:
          objects: [{ kind: CleanupPolicy, metadata: { name: default }, spec: { keepDays: 30 } }]
      - delete: [&policy { kind: CleanupPolicy, metadata: { name: default } }]
      - run
    expect:
      absent: [*policy]

  - name: takes over a policy that Helm made
    state:
      - *namespace
      - apiVersion: caretaker.example.com/v1
        kind: CleanupPolicy
        metadata: { name: default, annotations: { meta.helm.sh/release-name: caretaker, example.com/owner: platform } }
        spec: { keepDays: 7 }
    expect:
      objects:
        - kind: CleanupPolicy
          metadata: { name: default, annotations: { meta.helm.sh/release-name: null, example.com/owner: platform } }
          spec: { keepDays: 7 }

  - name: fails where the module's namespace does not exist yet
    expect:
      error: namespaces "caretaker" not found
