import { flowSchema } from "./flow-schema";
import { priorityLevel } from "./priority-level-configuration";

export const flowcontrolKinds = {
  FlowSchema: () => flowSchema,
  PriorityLevelConfiguration: () => priorityLevel,
};
