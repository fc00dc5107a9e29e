type: object
properties:
  keepFailed:
    type: boolean
    default: true
