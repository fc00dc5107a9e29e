// With the compiler's paths, jiti finds the packages' sources, so nothing has to be built first.
import { createJiti } from "jiti";

await createJiti(import.meta.url, { tsconfigPaths: true }).import("./cli.ts");
