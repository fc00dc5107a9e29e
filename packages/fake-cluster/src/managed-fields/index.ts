export { applyConfiguration } from "./apply";
export { ignoreManagerTimes } from "./entries";
export { withManagersOfScale, withScaleManagers } from "./scale";
export { trackMetadataRemoval, trackUpdate } from "./track-update";
export type { Writer } from "./writer";
