import { rmSync } from "node:fs";
import { join } from "node:path";
import {
  cleanTask,
  copyTask,
  DEFAULT_CLEAN_DIRECTORIES,
  getGameDeploymentRootPaths,
  getOrThrowFromProcess,
  type MinecraftProduct,
  setupEnvironment,
  watchTask,
} from "@minecraft/core-build-tasks";
import { nodeExecTask, series, task, tscTask } from "just-scripts";
import { buildArchives } from "./tools/archives";
import { ensurePack } from "./tools/pack";
import { buildPage } from "./tools/page/build-page";
import { PACK_DIR, ROOT } from "./tools/paths";

setupEnvironment(join(ROOT, ".env"));

/** Removes the deployed pack, so that a file deleted from the source does not live on in the game. */
function undeploy(): void {
  const product = getOrThrowFromProcess("MINECRAFT_PRODUCT");
  const gameFolder = getGameDeploymentRootPaths()[product as MinecraftProduct];
  if (!gameFolder) {
    throw new Error(
      `There is no game folder for MINECRAFT_PRODUCT=${product} on this machine. ` +
        "Set MINECRAFT_PRODUCT=Custom and CUSTOM_DEPLOYMENT_PATH, in .env or the environment.",
    );
  }
  const deployed = join(gameFolder, "development_behavior_packs", getOrThrowFromProcess("PROJECT_NAME"));
  rmSync(deployed, { recursive: true, force: true });
}

task("library", nodeExecTask({ args: [require.resolve("tsx/cli"), join(ROOT, "tools", "library.ts")] }));
task("archives", buildArchives);
task("page", () => buildPage());
task("build", series("library", "archives", "page"));
task("clean", cleanTask([...DEFAULT_CLEAN_DIRECTORIES, "out"]));

task("typescript", tscTask());
task("pack", ensurePack);
task("undeploy", undeploy);
task("deploy", copyTask({ copyToBehaviorPacks: [PACK_DIR], copyToScripts: [] }));
task(
  "local-deploy",
  watchTask(
    ["src/**/*.ts", "scripts/**/*.ts", "behavior_pack/**/*"],
    series("typescript", "pack", "undeploy", "deploy"),
  ),
);
