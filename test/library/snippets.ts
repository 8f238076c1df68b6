// The code in docs/library.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tools/paths";

export const page = readFileSync(join(ROOT, "docs", "library.md"), "utf8");

const blocks = [...page.matchAll(/```[jt]s\n(.*?)```/gs)].map(([, code]) => code);

/** The whole scripts. */
export const [itemTool, firstUndo, puzzle] = blocks.filter((code) => code.startsWith("import"));

/** The others leave out their imports and some variables. */
export const snippets = blocks.filter((code) => !code.startsWith("import"));

/** What the item tool must do, as a scenario. */
export const ITEM_TOOL_PLAY = `@chest 0 64 9 diamond 7
@hold stick
@aim 0 64 9
@use
@count gold_block -3 60 0 3 70 12
@expect 1
@restart
@sneak on
@use
@count gold_block -3 60 0 3 70 12
@expect 0
@items 0 64 9
@expect diamond`;

const IMPORTS = `BlockVolume, CompoundBlockVolume, CompoundBlockVolumeAction, HandLog, TransactionProcessState,
  Blueprints, Checkpoints, computedEdit, copyQuery, fillEdit, fillVolume, pasteEdit,
  registerUserDefinedTransactionHandler, selectQuery, sphereShape, TransactionManager, wallsShape`;

/** A script that runs a snippet when a player joins, and logs how many steps it has left to undo and redo. */
export function scriptAround(code: string) {
  return `
    import { world } from "@minecraft/server";
    import { ${IMPORTS} } from "bedrock-strata";
    declare const console: { log(value: unknown): void };
    world.afterEvents.playerSpawn.subscribe(async ({ player }) => {
      const { dimension } = player, addScore = (_points: number) => {};
      const from = { x: 2, y: 62, z: 2 }, to = { x: 5, y: 65, z: 5 }, target = { x: 20, y: 70, z: 20 };
      ${code.includes("const manager") ? "" : "const manager = new TransactionManager(dimension);"}
      ${code}
      console.log(manager.undoSize() + manager.redoSize());
    });`;
}
