import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { buildPack, type PackOptions } from "../../tools/pack";
import { ROOT } from "../../tools/paths";
import { Game } from "../engine";
import { furnish, scratch } from "./harness";
import { firstUndo, ITEM_TOOL_PLAY, itemTool, puzzle, scriptAround, snippets } from "./snippets";

async function start(options: Omit<PackOptions, "outDir">) {
  const game = await Game.start({ packs: [await buildPack({ ...options, outDir: join(scratch(), "pack") })] });
  onTestFinished(() => game.dispose());
  return game;
}

function startWith(source: string) {
  const entry = join(scratch(), "main.ts");
  writeFileSync(entry, source);
  return start({ entry });
}

test("the library page gets to a first undo in ten lines", async () => {
  expect(firstUndo.trimEnd().split("\n").length).toBeLessThanOrEqual(10);
  const game = await startWith(firstUndo);
  furnish(game);
  const hash = () => game.run("@hash 0 60 0 11 71 11").value;
  const before = hash();
  game.run("/scriptevent demo:fill");
  expect(game.run("@count gold_block 0 60 0 11 71 11").value).toBe(512);
  game.play("@restart\n/scriptevent demo:undo");
  expect([hash(), game.drops]).toEqual([before, []]);
});

test("the library page's item tool turns a chest to gold, and back after a restart", async () => {
  const game = await startWith(itemTool);
  game.play(ITEM_TOOL_PLAY);
  expect([game.logs, game.run("@entities -3 60 0 3 70 12").value]).toEqual([[], []]);
});

test("the library page's puzzle records a player's very first move", async () => {
  const undo = `world.afterEvents.itemUse.subscribe(({ source: author }) =>
    new TransactionManager(author.dimension, { namespace: "puzzle", author }).undo());`;
  const game = await startWith(puzzle + undo);
  const hash = () => game.run("@hash 0 60 0 11 71 11").value;
  const before = hash();
  game.play("@break 5 63 5\n@place 5 63 5 glass\n@restart\n@break 5 63 5\n@hold stick\n@use");
  expect(game.run("@count glass 5 63 5 5 63 5").value).toBe(1);
  game.play("@use\n@use");
  expect([hash(), game.logs]).toEqual([before, []]);
});

test("the first undo spares what another player built after a restart", async () => {
  const game = await startWith(firstUndo);
  game.play("/scriptevent demo:fill\n@restart\n@as Bea\n@break 5 69 5\n@place 5 69 5 glass\n/scriptevent demo:undo");
  expect(["glass", "gold_block"].map((block) => game.run(`@count ${block} 0 60 0 11 71 11`).value)).toEqual([1, 0]);
});

test.each(snippets.map((code) => [code.split("\n")[0], code]))(
  "the library page's example `%s` runs, and leaves one step unless it is a checkpoint",
  async (_line, code) => {
    const game = await startWith(scriptAround(code));
    game.runUntilIdle();
    expect(game.logs.map(({ text }) => text)).toEqual([code.includes("Checkpoints") ? "0" : "1"]);
  },
);

test.each(["rooms", "arena", "island", "wand"])("the add-on examples/%s passes its scenario", async (name) => {
  const folder = join(ROOT, "examples", name);
  const manifest = JSON.parse(readFileSync(join(folder, "manifest.json"), "utf8"));
  const game = await start({ entry: join(folder, "main.ts"), manifest });
  const results = game.play(readFileSync(join(folder, `${name}.play`)));
  expect(results.filter(({ line }) => line.startsWith("@expect")).length).toBeGreaterThanOrEqual(6);
  expect([game.logs, game.tickingAreas]).toEqual([[], []]);
  if (name !== "arena" && name !== "wand") expect(game.drops).toEqual([]);
});

test("a program that hands a BlockVolume to the game works after the migration page's change of imports", async () => {
  const added = readFileSync(join(ROOT, "docs", "migration.md"), "utf8").matchAll(/^\+(.*)/gm);
  const lines = Array.from(added, ([, line]) => line);
  const game = await startWith(`
    import { world } from "@minecraft/server";
    ${lines.filter((line) => line.startsWith("import")).join("\n")}
    world.afterEvents.playerSpawn.subscribe(({ player }) => {
      const { dimension } = player, compound = new CompoundBlockVolume({ x: 0, y: 1, z: 0 });
      const volume = new BlockVolume({ x: 2, y: 64, z: 2 }, { x: 3, y: 64, z: 3 });
      dimension.fillBlocks(volume, "glass");
      compound.pushVolume({ volume });
      ${lines.filter((line) => !line.startsWith("import")).join("\n")}
    });`);
  expect(["glass", "stone"].map((block) => game.run(`@count ${block} 0 64 0 9 65 9`).value)).toEqual([4, 4]);
});

test("every export is named in a doc page", () => {
  const read = (...path: string[]) => readFileSync(join(ROOT, ...path), "utf8");
  const pages = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
  const words = new Set(pages.flatMap((name) => read("docs", name).match(/\w+/g)!));
  const declared = read("api", "bedrock-strata.api.md").matchAll(/^export (?:\w+ (\w+)|\{ (?:\w+ as )?(\w+) \})/gm);
  const exports = Array.from(declared, ([, name, alias]) => name ?? alias);
  expect(exports).toContain("TransactionManager");
  expect(exports.filter((name) => !words.has(name))).toEqual([]);
});
