import type { Server } from "../server";
import { refuseUnlessAllowed } from "./index";
import type { Question } from "./question";
import { isMaster, type User } from "./user";

/** Throws the server's Forbidden error unless the user may. For an administrator it loads nothing. */
export function demand(server: Server, user: User | undefined, question: Question): void {
  if (isMaster(user)) user?.onQuestion?.(question, "needed");
  else refuseUnlessAllowed(server, user, question);
}
