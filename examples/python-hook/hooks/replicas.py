#!/usr/bin/env python3
"""Asks Helm for one ingress replica on each schedulable frontend node, up to the setting maxReplicas."""

from deckhouse import hook

CONFIG = """
configVersion: v1
beforeHelm: 10
kubernetes:
  - name: nodes
    apiVersion: v1
    kind: Node
    labelSelector:
      matchLabels:
        role: frontend
    jqFilter: ".spec.unschedulable != true"
    keepFullObjectsInMemory: false
    group: main
"""


def main(ctx: hook.Context):
    usable = sum(node["filterResult"] for node in ctx.snapshots["nodes"])
    if usable == 0:
        raise RuntimeError("no frontend node can take a pod")
    values = ctx.values["ingressSizer"]
    values["internal"]["replicas"] = min(usable, values["maxReplicas"])
    ctx.metrics.collect({"name": "ingress_usable_nodes", "set": usable})


if __name__ == "__main__":
    hook.run(main, config=CONFIG)
