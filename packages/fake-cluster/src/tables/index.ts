export { renderView, type ViewOptions } from "./render";
export { requestedView, type View } from "./view";
