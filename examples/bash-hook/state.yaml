apiVersion: v1
kind: Secret
metadata: { name: registry, namespace: default }
stringData: { token: first }
---
apiVersion: v1
kind: Namespace
metadata: { name: shop, labels: { registry: "yes" } }
---
apiVersion: v1
kind: Namespace
metadata: { name: blog }
