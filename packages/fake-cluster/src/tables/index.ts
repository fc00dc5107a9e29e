export { renderView } from "./render";
export { requestedView } from "./view";
