import { customResourceDefinition } from "./custom-resource-definition";

export const apiextensionsKinds = {
  CustomResourceDefinition: () => customResourceDefinition,
};
