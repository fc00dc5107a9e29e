#!/usr/bin/env bash
# A shell-operator hook: copies the Secret default/registry into each namespace that asks for it with a label.
set -euo pipefail

if [[ ${1:-} == --config ]]; then
  cat <<'END'
configVersion: v1
kubernetes:
  - name: namespaces
    apiVersion: v1
    kind: Namespace
    jqFilter: '{name: .metadata.name, wants: (.metadata.labels.registry == "yes")}'
    keepFullObjectsInMemory: false
    group: all
schedule:
  - name: hourly
    crontab: "0 * * * *"
    group: all
END
  exit
fi

secret=$(kubectl get secret registry --namespace default --output json)
namespaces=$(jq '[.[-1].snapshots.namespaces[].filterResult | select(.name != "default")]' "$BINDING_CONTEXT_PATH")

jq -c --argjson secret "$secret" '.[] |
  if .wants then {
    operation: "CreateOrUpdate",
    object: (($secret | {apiVersion, kind, type, data}) + {metadata: {name: "registry", namespace: .name}})
  } else {operation: "DeleteInBackground", kind: "Secret", namespace: .name, name: "registry"} end
' <<<"$namespaces" >"$KUBERNETES_PATCH_PATH"

copies=$(jq 'map(select(.wants)) | length' <<<"$namespaces")
jq -nc --argjson copies "$copies" '{name: "registry_secret_copies", set: $copies}' >"$METRICS_PATH"
echo "keeping $copies copies"
