# yaml-language-server: $schema=../../../packages/cli/hooktest.schema.json
version: 2
hook: { path: ../hooks/batch, name: sweep }
module: ..

cases:
  - name: deletes pods that succeeded, and counts those that failed
    state: [pods.yaml]
    expect:
      objects:
        - { kind: Pod, metadata: { name: busy, namespace: jobs } }
        - { kind: Pod, metadata: { name: crashed, namespace: jobs } }
      absent:
        - { kind: Pod, metadata: { name: done, namespace: jobs } }
      metrics:
        - { name: janitor_failed_pods, value: 1 }
      log: [hook_pod=done]

  - name: deletes a pod as it fails, when told to keep none
    state: [pods.yaml]
    settings:
      jobJanitor: { keepFailed: false }
    steps:
      - start
      - patch:
          - { kind: Pod, metadata: { name: busy, namespace: jobs }, status: { phase: Failed } }
      - settle
    expect:
      runs: 2 # One for the change, and one for the hook's own deletion.
      absent:
        - { kind: Pod, metadata: { name: busy, namespace: jobs } }
