version: 2
hook: ../src/release-finalizers.ts
module: ..

cases:
  - name: fails until the workloads are gone, then removes its own finalizer only
    state:
      - apiVersion: apps/v1
        kind: Deployment
        metadata: { name: worker, namespace: caretaker, labels: &ours { app.kubernetes.io/managed-by: caretaker } }
      - apiVersion: v1
        kind: ConfigMap
        metadata:
          name: state
          namespace: shop
          labels: *ours
          finalizers: [example.com/other, caretaker.example.com/cleanup]
    steps:
      - run: afterDeleteHelm
      - expect:
          error: "Still running: Deployment/worker"
      - delete: [{ kind: Deployment, metadata: { name: worker, namespace: caretaker } }]
      - run: afterDeleteHelm
    expect:
      objects: [{ kind: ConfigMap, metadata: { name: state, namespace: shop, finalizers: [example.com/other] } }]

  - name: does not run while the module is enabled
    steps: [start]
    expect:
      runs: 0
