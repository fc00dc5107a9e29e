version: 2
hook: ../src/deprecated-apis.ts
module: ..

# Only a rig can make the cluster serve /metrics, so the other cases are in ../src/deprecated-apis.test.ts.
cases:
  - name: keeps the last findings when the server has no metrics
    values: &known
      caretaker: { internal: { deprecatedAPIs: [{ resource: endpoints, apiVersion: v1 }] } }
    steps: [run: hourly]
    expect:
      error: /metrics answers 501
      values: *known
