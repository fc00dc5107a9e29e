// The program of the process in which the command runs TypeScript and JavaScript hooks.
import { takeJobs } from "./source-hook/child/take-jobs";

takeJobs();
