# yaml-language-server: $schema=../../packages/cli/hooktest.schema.json
version: 2
hook: hooks/copy-secret.sh

cases:
  - name: copies the secret to labelled namespaces only
    state: [state.yaml]
    expect:
      objects:
        - kind: Secret
          metadata: { name: registry, namespace: shop }
          data: { token: Zmlyc3Q= }
      absent:
        - kind: Secret
          metadata: { name: registry, namespace: blog }
      metrics:
        - { name: registry_secret_copies, value: 1 }
      log: [keeping 1 copies]

  - name: follows a label, and renews the copies each hour
    state: [state.yaml]
    steps:
      - start
      - patch:
          - kind: Namespace
            metadata: { name: shop, labels: { registry: null } }
          - kind: Namespace
            metadata: { name: blog, labels: { registry: "yes" } }
      - settle
      - expect:
          absent:
            - kind: Secret
              metadata: { name: registry, namespace: shop }
      - patch:
          - kind: Secret
            metadata: { name: registry, namespace: default }
            stringData: { token: second }
      - run: hourly
    expect:
      objects:
        - kind: Secret
          metadata: { name: registry, namespace: blog }
          data: { token: c2Vjb25k }

  - name: fails while there is no secret to copy
    expect:
      error: secrets "registry" not found
