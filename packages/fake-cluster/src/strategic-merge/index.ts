export { applyStrategicMergePatch } from "./merge-object";
