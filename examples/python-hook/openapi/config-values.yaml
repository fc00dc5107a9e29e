type: object
properties:
  maxReplicas:
    type: integer
    minimum: 1
    default: 3
