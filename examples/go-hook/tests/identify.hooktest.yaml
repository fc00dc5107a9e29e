# yaml-language-server: $schema=../../../packages/cli/hooktest.schema.json
version: 2
hook: { path: ../hooks/batch, name: identify }
module: ..

cases:
  - name: reads the cluster's id
    state:
      - apiVersion: v1
        kind: ConfigMap
        metadata: { name: identity, namespace: kube-system }
        data: { id: north-1 }
    expect:
      values:
        jobJanitor: { internal: { clusterID: north-1 } }

  - name: fails in a cluster that has none
    expect:
      error: not found
