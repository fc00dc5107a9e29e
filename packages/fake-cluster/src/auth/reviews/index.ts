export { beginReview } from "./begin";
