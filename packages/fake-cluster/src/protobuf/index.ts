export { decodeProtobuf } from "./envelope";
