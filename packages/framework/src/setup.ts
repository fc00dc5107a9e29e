// For a test runner's set-up file. From here on, nothing in this process or started by it finds a real cluster.
import { hideClusters } from "./hide-clusters";

hideClusters();
