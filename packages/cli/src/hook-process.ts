// The program of the process in which the command runs TypeScript and JavaScript hooks.
import { takeJobs } from "./source-hook/child/take-jobs";

// Until this module has been evaluated, Node keeps a listener on the process that is no part of its lasting state.
setImmediate(takeJobs);
