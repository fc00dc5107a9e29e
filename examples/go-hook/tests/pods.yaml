apiVersion: v1
kind: List
items:
  - { apiVersion: v1, kind: Pod, metadata: { name: busy, namespace: jobs }, status: { phase: Running } }
  - { apiVersion: v1, kind: Pod, metadata: { name: done, namespace: jobs }, status: { phase: Succeeded } }
  - { apiVersion: v1, kind: Pod, metadata: { name: crashed, namespace: jobs }, status: { phase: Failed } }
