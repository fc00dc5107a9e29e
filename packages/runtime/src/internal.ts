export { Supervisor } from "./process/supervisor";
