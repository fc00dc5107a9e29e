version: 2
hook: ../src/expiring-certificates.ts
module: ..

# A built hook has the machine's clock, so these cases hold at any time. The rig's tests move the clock.
cases:
  - name: forgets a deleted Secret's metric
    state: [../testdata/secret-until-2027-02-18.yaml]
    steps:
      - run: daily
      - expect:
          metrics: [{ name: certificate_days_left, labels: { name: web } }]
      - delete: [{ kind: Secret, metadata: { name: web, namespace: shop } }]
      - run: daily
    expect:
      metrics: [{ name: certificate_days_left, value: null }]

  - name: warns of a certificate that it cannot read, and leaves its label alone
    state:
      - apiVersion: v1
        kind: Secret
        type: kubernetes.io/tls
        metadata: &labelled { name: broken, namespace: shop, labels: { caretaker.example.com/expiring: "true" } }
        stringData: { tls.crt: nonsense, tls.key: "" }
    steps: [run: daily]
    expect:
      log: [cannot read the certificate]
      objects: [{ kind: Secret, metadata: *labelled }]
