import type { Strategy } from "../strategy";

export const apiService: Strategy = {
  takesPlainFinalizers: true,
  defaults: (draft) => void draft.at("spec.service").fill({ port: 443 }),
};
