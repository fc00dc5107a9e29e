export { nodeJqEngine } from "./real-jq/engine";
