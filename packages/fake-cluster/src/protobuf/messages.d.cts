import type { Message } from "./message";

/** The protobuf messages of Kubernetes 1.34, and the name of each kind's. */
export function loadMessages(): { kinds: Record<string, string>; messages: Record<string, Message> };
