export { loadYaml } from "./yaml.lazy.cjs";
