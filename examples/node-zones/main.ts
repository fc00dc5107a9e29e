import { runHooks } from "@hookrig/runtime";
import { config, handler } from "./src/zones";

await runHooks({ hooks: [{ config, handler }] });
