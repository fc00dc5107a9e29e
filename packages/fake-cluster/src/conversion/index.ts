export { withConversions } from "./conversions";
