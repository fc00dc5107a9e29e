# yaml-language-server: $schema=../../packages/cli/hooktest.schema.json
version: 2
hook: hooks/convert.sh
crds: [crds]

cases:
  - name: an old client writes, and a new one reads
    steps:
      - start
      - submit:
          create: &old
            apiVersion: example.com/v1alpha1
            kind: Backup
            metadata: { name: nightly, namespace: default }
            spec: { bucket: shop, keepDays: 7 }
    expect:
      objects:
        - &new
          apiVersion: example.com/v1
          kind: Backup
          metadata: { name: nightly, namespace: default }
          spec: { bucket: shop, retention: { days: 7 } }

  - name: an old client reads what a new one stored
    state: [*new]
    steps: [start]
    expect:
      objects: [*old]
