x-extend:
  schema: config-values.yaml
type: object
properties:
  internal:
    type: object
    default: {}
    properties:
      zones:
        description: The zones that can take Pods, for the Helm templates.
        type: array
        default: []
        items:
          type: object
          required: [name, nodes]
          properties:
            name:
              type: string
            nodes:
              type: array
              items:
                type: string
