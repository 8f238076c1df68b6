// The code in docs/library.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tools/paths";

export const page = readFileSync(join(ROOT, "docs", "library.md"), "utf8");

/** The first is a whole script. The others leave out their imports and some variables. */
export const snippets = [...page.matchAll(/```ts\n(.*?)```/gs)].map(([, code]) => code);

const IMPORTS = `Blueprints, Checkpoints, computedEdit, copyQuery, fillEdit, fillVolume, pasteEdit,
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
