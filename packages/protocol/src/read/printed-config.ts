import type { HookConfig } from "@hookrig/core";
import { LIFECYCLE_BINDINGS, type LifecycleKey } from "@hookrig/core/internal";

type Orders = { [Name in (typeof LIFECYCLE_BINDINGS)[LifecycleKey]]?: number };

export const OLD_VERSION =
  'without "configVersion: v1" this is the old config version, v0, which hookrig does not run. Move the hook to v1.';

/** The steps of a module's life that a printed config asks for, under our keys. */
export function lifecycleOf(printed: Orders): Pick<HookConfig, LifecycleKey> {
  return Object.fromEntries(
    Object.entries(LIFECYCLE_BINDINGS).flatMap(([key, name]) => {
      const order = printed[name];
      return order === undefined ? [] : [[key, { order }]];
    }),
  );
}
