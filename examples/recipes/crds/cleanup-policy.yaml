apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
metadata:
  name: cleanuppolicies.caretaker.example.com
spec:
  group: caretaker.example.com
  scope: Cluster
  names: { kind: CleanupPolicy, plural: cleanuppolicies }
  versions:
    - name: v1
      served: true
      storage: true
      schema:
        openAPIV3Schema:
          type: object
          properties:
            spec:
              type: object
              properties:
                keepDays: { type: integer, minimum: 1 }
