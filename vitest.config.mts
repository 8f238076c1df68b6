import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // The game's module is typings only, so unit tests on Node get the few values that pure code imports from it.
  resolve: { alias: { "@minecraft/server": fileURLToPath(new URL("test/support/server-values.ts", import.meta.url)) } },
  test: {
    include: ["test/**/*.test.ts"],
    globalSetup: "test/support/scratch-root.ts",
    testTimeout: 300_000,
    // Files that share a process share the built pack's image and Node's optimised QuickJS, which take seconds to make.
    isolate: false,
    maxWorkers: "100%",
    server: { deps: { inline: ["@minecraft/math"] } },
  },
});
