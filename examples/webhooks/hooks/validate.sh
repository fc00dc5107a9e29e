#!/usr/bin/env bash
# No two Backups may share a bucket, and only the group "storage" may delete one.
set -euo pipefail

if [[ ${1:-} == --config ]]; then
  cat <<'END'
configVersion: v1
kubernetes:
  - name: backups
    apiVersion: example.com/v1
    kind: Backup
    jqFilter: '{id: "\(.metadata.namespace)/\(.metadata.name)", bucket: .spec.bucket}'
    executeHookOnEvent: []
    executeHookOnSynchronization: false
kubernetesValidating:
  - name: backups.example.com
    includeSnapshotsFrom: [backups]
    rules:
      - apiGroups: [example.com]
        apiVersions: [v1]
        resources: [backups]
        operations: [CREATE, UPDATE, DELETE]
END
  exit
fi

jq '.[0] | .review.request as $request | $request.object.spec as $spec
  | [.snapshots.backups[].filterResult
     | select(.bucket == $spec.bucket and .id != "\($request.namespace)/\($request.name)").id] as $others
  | if $request.operation == "DELETE" then
      if $request.userInfo.groups | index("storage") then {allowed: true}
      else {allowed: false, message: "\($request.userInfo.username) is not in the group storage"} end
    elif $others != [] then {allowed: false, message: "the bucket \($spec.bucket) belongs to \($others[0])"}
    elif $spec.retention.days == null then {allowed: true, warnings: ["with no retention, backups are kept for ever"]}
    else {allowed: true} end
' "$BINDING_CONTEXT_PATH" >"$VALIDATING_RESPONSE_PATH"
