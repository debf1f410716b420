import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

/** Suites that need more than Node, or a lot of time or memory. Each is a folder of test/. */
const CI_SUITES = ["large", "data", "package", "interop", "clients", "toolchains", "browser", "runtimes"];

const shared = { setupFiles: ["test/support/setup.ts"], testTimeout: 60_000 };
export const unit = {
  ...shared,
  include: ["test/**/*.test.ts"],
  exclude: ["**/node_modules/**", ...CI_SUITES.map((name) => `test/${name}/**`)],
};

export default defineConfig({
  resolve: {
    alias: [
      {
        find: /^numwire:wasm\/([\w-]+)$/,
        replacement: fileURLToPath(new URL("build/wasm/$1.js", import.meta.url)),
      },
    ],
  },
  test: {
    // Tests import the built package, and Node runs it untransformed, as it does for users.
    server: { deps: { external: [/build\/esm\//] } },
    projects: [
      { extends: true, test: { ...unit, name: "unit" } },
      ...CI_SUITES.map((name) => ({
        extends: true,
        test: {
          ...shared,
          name,
          include: [`test/${name}/*.test.ts`],
          testTimeout: 600_000,
          hookTimeout: 600_000,
          fileParallelism: false,
        },
      })),
    ],
  },
});
