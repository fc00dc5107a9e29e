# What would make the server call somebody is left out of the stored object, and sent only in dry runs: see harmless.ts.
- apiVersion: admissionregistration.k8s.io/v1
  kind: ValidatingWebhookConfiguration
  metadata: { name: plain }
  webhooks:
    - &webhook
      name: one.a.example
      admissionReviewVersions: [v1]
      sideEffects: None
      failurePolicy: Ignore
      matchPolicy: Exact
      timeoutSeconds: 5
      clientConfig: { service: &service { namespace: absent, name: absent, path: /review, port: 8443 }, caBundle: AAE= }
      rules:
        [
          &rule {
            apiGroups: [absent.example],
            apiVersions: [v1],
            resources: [things, things/status],
            operations: [CREATE],
            scope: Namespaced,
          },
        ]
      namespaceSelector: { matchLabels: { a: b } }
      objectSelector: { matchExpressions: [{ key: a, operator: Exists }] }
      matchConditions:
        &conditions [{ name: named, expression: "object.metadata.name != ''" }, { name: always, expression: "true" }]
    - &short {
        name: two.a.example,
        admissionReviewVersions: [v1beta1],
        sideEffects: NoneOnDryRun,
        clientConfig: { url: "https://a.invalid/review" },
      }
- apiVersion: admissionregistration.k8s.io/v1
  kind: MutatingWebhookConfiguration
  metadata: { name: plain }
  webhooks: [{ <<: *webhook, reinvocationPolicy: IfNeeded }, *short]
- apiVersion: admissionregistration.k8s.io/v1
  kind: ValidatingAdmissionPolicy
  metadata: { name: plain }
  spec:
    failurePolicy: Ignore
    paramKind: { apiVersion: v1, kind: ConfigMap }
    matchConstraints: &matching
      matchPolicy: Exact
      namespaceSelector: { matchLabels: { a: b } }
      objectSelector: { matchLabels: { a: b } }
      resourceRules: [{ <<: *rule, resourceNames: [one] }]
      excludeResourceRules: [*rule]
    matchConditions: *conditions
    variables: [{ name: size, expression: object.spec.size }, { name: limit, expression: int(params.data.limit) }]
    validations:
      [
        {
          expression: variables.size < variables.limit,
          message: Too large,
          messageExpression: "'Too ' + 'large'",
          reason: Invalid,
        },
      ]
    auditAnnotations: [{ key: size, valueExpression: string(variables.size) }]
  status:
    observedGeneration: 1
    typeChecking: { expressionWarnings: [{ fieldRef: "spec.validations[0].expression", warning: Odd }] }
    conditions:
      [
        &condition {
          type: Checked,
          status: "True",
          reason: Fine,
          message: Fine,
          lastTransitionTime: "2020-06-01T00:00:00Z",
        },
      ]
- apiVersion: admissionregistration.k8s.io/v1
  kind: ValidatingAdmissionPolicyBinding
  metadata: { name: plain }
  spec:
    {
      policyName: absent,
      validationActions: [Warn, Audit],
      paramRef: { name: limits, namespace: shop, parameterNotFoundAction: Deny },
      matchResources: *matching,
    }
- apiVersion: admissionregistration.k8s.io/v1
  kind: ValidatingAdmissionPolicyBinding
  metadata: { name: selecting }
  spec:
    {
      policyName: absent,
      validationActions: [Deny],
      paramRef: { selector: { matchLabels: { a: b } }, parameterNotFoundAction: Allow },
    }
- apiVersion: apiregistration.k8s.io/v1
  kind: APIService
  metadata: { name: v1.served.example }
  spec:
    {
      group: served.example,
      version: v1,
      groupPriorityMinimum: 100,
      versionPriority: 10,
      service: { namespace: absent, name: absent, port: 8443 },
      caBundle: AAE=,
    }
  status: { conditions: [{ <<: *condition, type: Available }] }
- apiVersion: apiextensions.k8s.io/v1
  kind: CustomResourceDefinition
  metadata: { name: things.plain.example }
  spec:
    group: plain.example
    scope: Namespaced
    names: { plural: things, singular: thing, kind: Thing, listKind: ThingList, shortNames: [th], categories: [shop] }
    conversion: { strategy: Webhook, webhook: { conversionReviewVersions: [v1], clientConfig: { service: *service } } }
    versions:
      - name: v1
        served: true
        storage: true
        schema: { openAPIV3Schema: { type: object, properties: { color: { type: string } } } }
        subresources:
          {
            status: {},
            scale:
              { specReplicasPath: .spec.size, statusReplicasPath: .status.size, labelSelectorPath: .status.selector },
          }
        additionalPrinterColumns:
          [{ name: Color, type: string, format: byte, description: Its color, priority: 1, jsonPath: .color }]
        selectableFields: [{ jsonPath: .color }]
      - {
          name: v1beta1,
          served: true,
          storage: false,
          deprecated: true,
          deprecationWarning: Use v1,
          schema: { openAPIV3Schema: { type: object } },
        }
  status:
    storedVersions: [v1]
    acceptedNames: { plural: things, kind: Thing }
    conditions: [{ <<: *condition, type: Established }]
- apiVersion: apiextensions.k8s.io/v1
  kind: CustomResourceDefinition
  metadata: { name: things.schema.example }
  spec:
    group: schema.example
    scope: Cluster
    names: { plural: things, kind: Thing }
    conversion:
      {
        strategy: Webhook,
        webhook: { conversionReviewVersions: [v1], clientConfig: { url: "https://a.invalid/convert" } },
      }
    versions:
      - name: v1
        served: true
        storage: true
        schema:
          openAPIV3Schema:
            type: object
            title: Thing
            description: A thing
            externalDocs: { description: More, url: "https://a.invalid" }
            required: [size]
            x-kubernetes-validations:
              [
                {
                  rule: self.size > 0,
                  message: Too small,
                  messageExpression: "'Small'",
                  reason: FieldValueInvalid,
                  fieldPath: .size,
                },
              ]
            properties:
              size:
                {
                  type: integer,
                  format: int32,
                  default: 2,
                  minimum: 1,
                  maximum: 9,
                  exclusiveMinimum: true,
                  exclusiveMaximum: true,
                  multipleOf: 2,
                  example: 4,
                }
              color: { type: string, enum: [red], pattern: "^r", minLength: 1, maxLength: 9, nullable: true }
              port: { x-kubernetes-int-or-string: true, anyOf: [{ type: integer }, { type: string }] }
              parts:
                {
                  type: array,
                  minItems: 1,
                  maxItems: 9,
                  x-kubernetes-list-type: map,
                  x-kubernetes-list-map-keys: [name],
                  items: { type: object, required: [name], properties: { name: { type: string } } },
                }
              tags:
                {
                  type: object,
                  minProperties: 1,
                  maxProperties: 9,
                  x-kubernetes-map-type: atomic,
                  additionalProperties: { type: string },
                }
              inner: { type: object, x-kubernetes-embedded-resource: true, x-kubernetes-preserve-unknown-fields: true }
            oneOf: [{ required: [color] }]
            allOf: [{ not: { required: [port] } }]
- apiVersion: custom.example/v1
  kind: Widget
  metadata: { name: plain, labels: { app: web }, annotations: { note: text } }
  spec: { size: 2, color: red, tags: [a] }
  status: { size: 1 }
  given:
    - apiVersion: apiextensions.k8s.io/v1
      kind: CustomResourceDefinition
      metadata: { name: widgets.custom.example }
      spec:
        group: custom.example
        scope: Namespaced
        names: { plural: widgets, kind: Widget }
        versions:
          - name: v1
            served: true
            storage: true
            subresources: { status: {}, scale: { specReplicasPath: .spec.size, statusReplicasPath: .status.size } }
            schema:
              openAPIV3Schema:
                type: object
                properties:
                  spec:
                    type: object
                    required: [size]
                    properties:
                      size: { type: integer, maximum: 100 }
                      color: { type: string, enum: [red, blue], default: blue }
                      tags: { type: array, x-kubernetes-list-type: set, items: { type: string, maxLength: 9 } }
                  status: { type: object, properties: { size: { type: integer } } }
