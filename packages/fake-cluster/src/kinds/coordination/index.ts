import { lease } from "./lease";

export const coordinationKinds = {
  Lease: () => lease,
};
