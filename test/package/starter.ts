// A project laid out like Mojang's TypeScript starter, with its tools and the options that it compiles with.
import { jsonFile, textFile } from "../../tools/file-map";
import { writeFolder } from "../../tools/files";
import { scriptManifest } from "../../tools/manifest";

/** The game's modules as the starter has them today, and as a project that was begun before 2.6.0 does. */
export const TODAY = { "@minecraft/server": "^2.10.0", "@minecraft/server-ui": "^2.2.0" };
export const OLDER = { "@minecraft/server": "2.0.0", "@minecraft/server-ui": "2.0.0" };

export const STARTER_PACK = "behavior_packs/starter";

const BUILD = `import { join } from "path";
import { bundleTask } from "@minecraft/core-build-tasks";
import { series, task, tscTask } from "just-scripts";

const bundle = bundleTask({
  entryPoint: join(__dirname, "scripts/main.ts"),
  outfile: join(__dirname, "dist/scripts/main.js"),
  external: ["@minecraft/server", "@minecraft/server-ui"],
});
task("build", series(tscTask(), bundle));
`;

const COMPILER_OPTIONS = {
  target: "es6",
  module: "ES2020",
  moduleResolution: "Node",
  strict: true,
  experimentalDecorators: true,
  noEmitHelpers: true,
  outDir: "lib",
  rootDir: ".",
  baseUrl: "behavior_packs/",
};

/** Writes the project. Its manifest asks for a game and an API that are too old for the library. */
export function writeStarter(folder: string, modules: Record<string, string>) {
  const manifest = scriptManifest("starter");
  const files = {
    "package.json": jsonFile({
      name: "starter",
      private: true,
      scripts: { build: "just-scripts build" },
      dependencies: { "@minecraft/math": "^2.2.11", "@minecraft/vanilla-data": "^1.21.90", ...modules },
      devDependencies: { "@minecraft/core-build-tasks": "^5.5.0", "ts-node": "^10.9.1", typescript: "^5.5.4" },
    }),
    "tsconfig.json": jsonFile({ compilerOptions: COMPILER_OPTIONS, include: ["scripts/**/*"] }),
    "just.config.ts": textFile(BUILD),
    "scripts/main.ts": textFile(""),
    [`${STARTER_PACK}/manifest.json`]: jsonFile({
      ...manifest,
      header: { ...manifest.header, min_engine_version: [1, 20, 30] },
      dependencies: [{ module_name: "@minecraft/server", version: "2.0.0" }],
    }),
  };
  writeFolder(folder, new Map(Object.entries(files)));
}
