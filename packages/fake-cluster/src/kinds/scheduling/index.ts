import { priorityClass } from "./priority-class";

export const schedulingKinds = {
  PriorityClass: () => priorityClass,
};
