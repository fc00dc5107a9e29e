#!/usr/bin/env bash
# The keepDays of v1alpha1 is the retention.days of v1.
set -euo pipefail

if [[ ${1:-} == --config ]]; then
  cat <<'END'
configVersion: v1
kubernetesCustomResourceConversion:
  - name: retention
    crdName: backups.example.com
    conversions:
      - { fromVersion: v1alpha1, toVersion: v1 }
      - { fromVersion: v1, toVersion: v1alpha1 }
END
  exit
fi

jq 'def up: if .keepDays then .retention.days = .keepDays | del(.keepDays) else . end;
    def down: if .retention.days then .keepDays = .retention.days else . end | del(.retention);
  .[0] | .toVersion as $to
  | {convertedObjects: .review.request.objects
      | map(.apiVersion = "example.com/\($to)" | .spec |= if $to == "v1" then up else down end)}
' "$BINDING_CONTEXT_PATH" >"$CONVERSION_RESPONSE_PATH"
