import { randomBytes } from "node:crypto";
import type { HookConfig, HookFunc } from "@hookrig/core";

export const filter = ".data // {} | map_values(@base64d)";

export const config: HookConfig = {
  metadata: { name: "passwords" },
  onBeforeHelm: { order: 10 },
  kubernetes: [
    {
      // Values are lost when the operator restarts. The Secret that Helm renders from them is not.
      name: "saved",
      apiVersion: "v1",
      kind: "Secret",
      namespaceSelector: { nameSelector: { matchNames: ["caretaker"] } },
      nameSelector: { matchNames: ["passwords"] },
      jqFilter: filter,
      executeHookOnEvents: false,
      executeHookOnSynchronization: false,
    },
  ],
};

/** Gives each user a password, and never changes one that exists. */
export const handler: HookFunc = ({ snapshots, values }) => {
  const [saved] = snapshots.get<Record<string, string>>("saved");
  const current = values.get("caretaker.internal.passwords").value<Record<string, string>>();
  const known = new Map(Object.entries({ ...current, ...saved }));
  const users = values
    .get("caretaker.users")
    .array()
    .map((user) => user.string());

  const passwords = users.map((user) => [user, known.get(user) ?? randomBytes(18).toString("base64url")]);
  values.set("caretaker.internal.passwords", Object.fromEntries(passwords));
};
