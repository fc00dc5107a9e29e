import type { Json } from "@hookrig/manifests";

/** What a hook wrote to its response files. A file that it left empty has no key. */
export interface HookAnswer {
  admission?: { allowed?: boolean; message?: string; warnings?: string[]; patch?: string };
  conversion?: { failedMessage?: string; convertedObjects?: Json[] };
}
