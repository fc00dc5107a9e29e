import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));
const integration = "**/*.integration.test.ts";
const never = ["**/node_modules/**", "**/dist/**", "**/fixtures/**", ".reports/**"];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@hookrig\/([\w-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@hookrig\/([\w-]+)\/([\w-]+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  esbuild: { target: "node20" },
  test: {
    isolate: false,
    server: { deps: { external: [/\.cjs$/] } },
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["**/*.test.ts"], exclude: [integration, ...never], testTimeout: 60_000 },
      },
      {
        // These install packages, build Go or start many processes, so they are too slow for every day.
        extends: true,
        test: {
          name: "integration",
          include: [integration],
          exclude: never,
          testTimeout: 600_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
