type: object
properties:
  users:
    description: Each of these gets a password.
    type: array
    items: { type: string }
    default: [admin]
  auditorGroup:
    description: The group that may view each namespace that is labelled for audit.
    type: string
    default: auditors
