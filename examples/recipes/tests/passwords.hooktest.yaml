version: 2
hook: ../src/passwords.ts
module: ..

cases:
  - name: after a restart of the operator, the passwords come back from the Secret
    state:
      - apiVersion: v1
        kind: Secret
        metadata: { name: passwords, namespace: caretaker }
        stringData: { admin: from-before-the-last-restart }
    steps: [start]
    expect:
      values:
        caretaker: { internal: { passwords: { admin: from-before-the-last-restart } } }

  - name: a user keeps a password, and that of a removed user goes
    values:
      caretaker:
        internal: { passwords: { admin: made-by-an-earlier-run-of-it, gone: made-for-a-user-who-has-left } }
    steps: [run: beforeHelm]
    expect:
      values:
        caretaker: { internal: { passwords: { admin: made-by-an-earlier-run-of-it, gone: null } } }
