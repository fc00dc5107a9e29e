export { channelOf, type HookOutput, type RawValuesPatch, RIG_CHANNEL, type RigChannel } from "./channel";
export { filterResult } from "./filter-result";
export { type HookOrigin, originOf, withOrigin } from "./origin";
