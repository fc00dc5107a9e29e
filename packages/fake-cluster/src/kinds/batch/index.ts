import { cronJob } from "./cron-job";
import { job } from "./job";

export const batchKinds = {
  CronJob: () => cronJob,
  Job: () => job,
};
