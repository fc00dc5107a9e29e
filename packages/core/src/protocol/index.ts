export { channelOf, type HookOutput, type RawValuesPatch, RIG_CHANNEL, type RigChannel } from "./channel";
export { type HookOrigin, originOf, withOrigin } from "./origin";
