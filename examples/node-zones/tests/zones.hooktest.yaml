version: 2
hook: ../src/zones.ts
module: ..

cases:
  - name: tells Helm, the cluster and Prometheus of each usable zone
    state:
      - &a1
        apiVersion: v1
        kind: Node
        metadata: { name: a1, labels: { topology.kubernetes.io/zone: a } }
        status: { conditions: [{ type: Ready, status: "True" }] }
      - { apiVersion: v1, kind: Node, metadata: { name: new, labels: { topology.kubernetes.io/zone: c } } }
    expect:
      values:
        nodeZones: { internal: { zones: [{ name: a, nodes: [a1] }] } }
      objects:
        - { kind: ConfigMap, metadata: { name: zones, namespace: kube-system }, data: { a: a1 } }
        - { kind: Node, metadata: { name: new, labels: { zones.example.com/usable: "false" } } }
      metrics:
        - { name: node_zones_usable_nodes, labels: { zone: a }, value: 1 }
      log: [Node is left out]

  - name: leaves out the zones that the settings exclude
    state:
      - *a1
      - &b1
        <<: *a1
        metadata: { name: b1, labels: { topology.kubernetes.io/zone: b } }
    settings:
      nodeZones: { excludedZones: [a] }
    expect:
      values:
        nodeZones: { internal: { zones: [{ name: b }] } }

  - name: follows the cluster, and keeps the last zone when none is left
    state: [*a1]
    steps:
      - start
      - apply: [*b1]
      - delete: [{ kind: Node, metadata: { name: a1 } }]
      - settle
      - expect:
          metrics: [{ name: node_zones_usable_nodes, labels: { zone: a }, value: null }]
      - delete: [{ kind: Node, metadata: { name: b1 } }]
      - settle
    expect:
      error: no zone is left
      values:
        nodeZones: { internal: { zones: [{ name: b }] } }
