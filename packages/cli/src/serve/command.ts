import type { Command } from "commander";
import type { Session } from "../io";

export function defineServe(_program: Command, _session: Session): void {}
