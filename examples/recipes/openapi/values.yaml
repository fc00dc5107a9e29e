x-extend:
  schema: config-values.yaml
type: object
properties:
  internal:
    type: object
    # The operator makes no parents: without this, no hook could set a value below.
    default: {}
    properties:
      deprecatedAPIs:
        type: array
        items:
          type: object
          required: [resource, apiVersion]
          properties:
            resource: { type: string }
            apiVersion: { type: string }
            removedIn: { type: string }
      passwords:
        type: object
        additionalProperties: { type: string, minLength: 24 }
      tls:
        type: object
        required: [mode]
        properties:
          mode: { type: string, enum: [SelfSigned, CreateIssuer, UseIssuer] }
          issuer: { type: string }
          host: { type: string }
