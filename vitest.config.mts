import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // The game's module is typings only, so unit tests on Node get the few values that pure code imports from it.
  resolve: { alias: { "@minecraft/server": fileURLToPath(new URL("test/support/server-values.ts", import.meta.url)) } },
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 300_000,
    server: { deps: { inline: ["@minecraft/math"] } },
  },
});
