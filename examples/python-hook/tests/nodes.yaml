apiVersion: v1
kind: List
items:
  - { apiVersion: v1, kind: Node, metadata: { name: front-1, labels: { role: frontend } } }
  - { apiVersion: v1, kind: Node, metadata: { name: front-2, labels: { role: frontend } } }
  - { apiVersion: v1, kind: Node, metadata: { name: worker-1, labels: { role: worker } } }
