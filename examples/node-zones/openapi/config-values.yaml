type: object
properties:
  excludedZones:
    description: Zones whose nodes are never counted.
    type: array
    default: []
    items:
      type: string
