import { endpointSlice } from "./endpoint-slice";

export const discoveryKinds = {
  EndpointSlice: () => endpointSlice,
};
