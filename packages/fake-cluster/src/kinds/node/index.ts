import { runtimeClass } from "./runtime-class";

export const nodeKinds = {
  RuntimeClass: () => runtimeClass,
};
