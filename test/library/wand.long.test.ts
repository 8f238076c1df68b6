import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { buildPack } from "../../tools/pack";
import { ROOT } from "../../tools/paths";
import { Game } from "../engine";
import { scratch, SEEDS } from "./harness";

const FOLDER = join(ROOT, "examples", "wand");
const TYPES = ["oak_planks", "cobblestone", "oak_log"];
const PLAYERS = ["Alex", "Bea", "Cy"];
const STEPS = 120;
const ACTS = ["use", "use", "use", "undo", "undo", "undo", "redo", "redo", "mine", "mine", "place", "restart"] as const;
let pack: Promise<string> | undefined;

async function start(quirks: number) {
  const manifest = JSON.parse(readFileSync(join(FOLDER, "manifest.json"), "utf8"));
  pack ??= buildPack({ entry: join(FOLDER, "main.ts"), manifest, outDir: join(scratch(), "wand") });
  const game = await Game.start({ packs: [await pack], quirks });
  onTestFinished(() => game.dispose());
  game.play("@fill oak_planks 12 63 12 17 63 14\n@fill cobblestone 12 63 15 17 63 17");
  for (const [x, z] of [
    [12, 12],
    [17, 13],
    [13, 17],
    [16, 16],
  ])
    game.play(`@fill oak_log ${x} 64 ${z} ${x} 67 ${z}\n@fill oak_log ${x + 1} 68 ${z + 1} ${x + 1} 68 ${z + 1}`);
  for (const name of PLAYERS)
    game.play(`@as ${name} member\n@mode survival\n@give oak_planks 60\n@give cobblestone 40`);
  return game;
}

/** How many of each type there are in the world, in inventories and on the ground. */
function totals(game: Game) {
  const held = [...game.world.players.values()].flatMap(({ inventory }) =>
    Object.values(inventory).flatMap((stack) => stack ?? []),
  );
  return TYPES.map((type) =>
    [...held, ...game.drops].reduce(
      (sum, { typeId, amount }) => sum + (typeId === `minecraft:${type}` ? amount : 0),
      Number(game.run(`@count ${type} 0 60 0 30 120 30`).value),
    ),
  );
}

test.each(SEEDS)("the survival wand neither makes nor loses a block, with seed %i", async (seed) => {
  const game = await start(seed);
  const original = totals(game);
  const pick = fc.integer({ min: 12, max: 17 });
  const steps = fc.tuple(fc.constantFrom(...PLAYERS), fc.constantFrom(...ACTS), pick, pick, fc.constantFrom(...TYPES));
  const replies: string[] = [];
  for (const [name, act, x, z, type] of fc.sample(fc.noBias(steps), { seed, numRuns: STEPS })) {
    let y = 119;
    while (y > 60 && game.blocks().idAt(x, y, z) === "minecraft:air") y--;
    game.play(`@as ${name}\n@tp ${x} ${y + 3} ${z}`);
    const has = Object.values(game.player.inventory).some((stack) => stack?.typeId === `minecraft:${type}`);
    const lines = {
      use: `@hold stick\n@use ${x} ${y} ${z}`,
      undo: "/wand:undo",
      redo: "/wand:redo",
      mine: y > 63 ? `@break ${x} ${y} ${z}` : "@idle",
      place: has ? `@place ${x} ${y + 1} ${z} ${type}` : "@idle",
      restart: "@restart",
    }[act];
    replies.push(...game.play(`${lines}\n@idle`).flatMap(({ chat }) => chat));
    expect(totals(game), `${name}: ${lines}`).toEqual(original);
  }
  const kinds = new Set(replies.map((reply) => reply.split(" ")[0]));
  expect([...kinds]).toEqual(expect.arrayContaining(["Placed", "Felled", "Undid", "Redid"]));
  expect([replies.filter((reply) => reply.includes("did not work")), game.logs]).toEqual([[], []]);
});
