# yaml-language-server: $schema=../../../packages/cli/hooktest.schema.json
version: 2
hook: ../hooks/replicas.py
module: ..

cases:
  - name: one replica for each frontend node
    state: [nodes.yaml]
    expect:
      values:
        ingressSizer: { internal: { replicas: 2 } }
      metrics:
        - { name: ingress_usable_nodes, labels: { module: ingress-sizer }, value: 2 }

  - name: a lower limit takes effect before Helm runs
    state: [nodes.yaml]
    steps:
      - start
      - settings:
          ingressSizer: { maxReplicas: 1 }
      - settle
    expect:
      values:
        ingressSizer: { internal: { replicas: 1 } }

  - name: keeps the replicas when the last node is cordoned
    state: [nodes.yaml]
    steps:
      - start
      - delete:
          - { kind: Node, metadata: { name: front-1 } }
      - settle
      - patch:
          - { kind: Node, metadata: { name: front-2 }, spec: { unschedulable: true } }
      - settle
    expect:
      error: no frontend node can take a pod
      values:
        ingressSizer: { internal: { replicas: 1 } }
