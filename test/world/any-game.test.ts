import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ensurePack } from "../../tools/pack";
import { type GameOptions } from "../engine";
import { FAULTS } from "../engine/faults";
import { writeProbe } from "../engine/tests/harness";
import { FAMILIES } from "../engine/world/families";
import { open } from "../library/harness";
import { openTable, type Table } from "../support/table";

const ROOM = "0 63 0 20 70 9";

function furnish(table: Table) {
  table.say("@place 15 64 1 wooden_door", "@place 3 64 3 bed", "@place 5 64 5 torch", "@chest 17 64 2 diamond 9");
  table.say("@fill dirt 8 63 8 8 63 8", "@place 8 64 8 sunflower", "@fill oak_log[pillar_axis=x] 1 66 1 19 66 3");
  return table.hash(ROOM);
}

describe.each([true, false])("when a fill updates each cell, and breaksLater is %s", (breaksLater) => {
  const quirks = { fillUpdatesEachCell: true, breaksLater };

  test("no door, bed or tall plant drops, and drops are on again afterwards", async () => {
    const table = await openTable({ quirks });
    const original = furnish(table);
    table.on(ROOM, "/move 2 east", "/undo", "/set air", "/undo");
    expect([table.hash(ROOM), table.game.drops]).toEqual([original, []]);
    table.say("@break 5 63 5", "@idle");
    expect(table.game.drops.map(({ typeId }) => typeId)).toEqual(["minecraft:torch"]);
  });

  test("a tower of blocks that stand on each other is filled whole", async () => {
    const table = await openTable({ quirks });
    table.on("0 64 0 1 71 1", "/set scaffolding");
    expect([table.count("scaffolding", "0 64 0 1 71 1"), table.game.drops]).toEqual([32, []]);
  });
});

test("the name of an old family matches only its own type, in a mask and in a count", async () => {
  const table = await openTable({ quirks: { filtersMatchFamilies: true } });
  const families = FAMILIES.filter(({ oldIds, members }) => members.some(({ id }) => oldIds.includes(id)));
  expect(families.length).toBeGreaterThan(8);
  for (const { oldIds, members } of families) {
    const ids = [...new Set(members.map(({ id }) => id))];
    const name = ids.find((id) => oldIds.includes(id))!;
    const box = `0 64 0 ${ids.length - 1} 64 7`;
    ids.forEach((id, x) => table.say(`@fill ${id} ${x} 64 0 ${x} 64 7`));
    expect(table.on(box, `/count "${name}"`), name).toMatch(/\b8 /);
    table.say(`/replace "${name}" gold_block`);
    expect(table.count("gold_block", box), name).toBe(8);
  }
});

test("the library's counts tell stone from granite", async () => {
  const { game, now } = await open({ quirks: { filtersMatchFamilies: true } });
  game.run("@fill granite 0 63 0 3 63 0");
  const counts = now(({ strata, d, box }) => {
    const layer = box(0, 63, 0, 9, 63, 9);
    return [strata.countBlocks(d, { includeTypes: ["stone"] }, layer), ...strata.countBlockTypes(d, layer)];
  });
  expect(counts).toEqual([96, ["minecraft:stone", 96], ["minecraft:granite", 4]]);
});

describe("a game that breaks what is documented", () => {
  const survivable = FAULTS.filter((fault) => fault.startsWith("returnedLists"));

  test.each(survivable)("is edited all the same if %s", async (fault) => {
    const table = await openTable({ faults: [fault] });
    const original = furnish(table);
    expect(table.on(ROOM, "/move 1 up")).toMatch(/blocks changed/);
    expect(table.items("17 65 2")).toEqual(["diamond 9"]);
    table.say("/undo", "/replace stone dirt", "/undo");
    expect([table.hash(ROOM), table.game.drops]).toEqual([original, []]);
  });

  test.each(FAULTS.filter((fault) => !survivable.includes(fault)))("is left alone if %s", async (fault) => {
    const chunk = "0 -64 0 15 319 15";
    const table = await openTable();
    furnish(table);
    table.on(ROOM, "/set glass");
    const faulty = await openTable({ faults: [fault], save: table.game.exportSave() });
    const before = faulty.hash(chunk);
    for (const command of ["/undo", "/set dirt"])
      expect(faulty.on(ROOM, command)).toMatch(/will not edit here, because this version of the game/);
    expect([faulty.hash(chunk), faulty.game.drops]).toEqual([before, []]);
    const mended = await openTable({ save: faulty.game.exportSave() });
    expect(mended.say("/undo")).toMatch(/Undid 1 edit/);
    expect(mended.items("17 64 2")).toEqual(["diamond 9"]);
  });

  test("is found out in a chunk that is solid to the top", async () => {
    const table = await openTable({ faults: ["emptyCellsPlaceAir"] });
    table.say("@fill stone 16 64 0 31 319 15");
    expect(table.on("20 64 4 22 66 6", "/set dirt")).toMatch(/will not edit/);
    expect(table.count("stone", "16 64 0 31 319 15")).toBe(16 * 256 * 16);
  });
});

test("uneven ticks cost at most a fifth more ticks", async () => {
  const ticks = async (options: Partial<GameOptions>) => {
    const table = await openTable(options);
    table.on("0 64 0 63 111 47", "@fill oak_fence 0 64 0 63 111 47", "@cost", "/set dirt", "/undo", "/redo", "/undo");
    return table.game.cost().ticks;
  };
  const even = await ticks({});
  for (const seed of [1, 2])
    expect(await ticks({ quirks: { unevenTicks: true }, seed })).toBeLessThanOrEqual(1.2 * even);
});

describe("memory outside the script's heap", () => {
  const stored = (table: Table) => /stored\D*([\d,]+)/.exec(table.say("/limits"))?.[1];

  test("for the history is by default as much as suits the device", async () => {
    const defaults = [];
    for (const memoryTier of [0, 2, 4]) defaults.push(stored(await openTable({ memoryTier })));
    expect(defaults).toEqual(["4,000,000", "16,000,000", "32,000,000"]);
  });

  test("is not taken from a history that was begun on a larger device, or by an earlier release", async () => {
    const large = await openTable();
    large.on(ROOM, "/set glass");
    const released = JSON.parse(readFileSync(join(__dirname, "../history/fixtures/world-v2.json"), "utf8"));
    for (const save of [large.game.exportSave(), released])
      expect(stored(await openTable({ memoryTier: 0, save }))).toBe("32,000,000");
  });

  test("for lists of cells is freed once the world is idle", async () => {
    const table = await openTable();
    table.on("0 64 0 31 79 31", '/set "dirt,glass,stone"', "/undo");
    expect(table.game.listedCells()).toBeGreaterThan(5000);
    table.say("@tick 400");
    expect(table.game.listedCells()).toBe(0);
  });
});

test("a block that breaks late, in a chunk that is loaded but does not tick, comes back with the undo", async () => {
  const conditions = [{ allowed_faces: ["up"], block_filter: ["minecraft:stone"] }];
  const block = { description: { identifier: "t:lamp" }, components: { "minecraft:placement_filter": { conditions } } };
  const lamps = writeProbe("", { "blocks/lamp.json": JSON.stringify({ "minecraft:block": block }) });
  const table = await openTable({ packs: [await ensurePack(), lamps], viewChunks: 10 });
  table.say("@fill t:lamp 130 64 2 130 64 2");
  table.at("130 63 2", "/set dirt");
  table.say("@tp 130 70 2", "@tick 5", "/undo");
  expect(table.block("130 64 2").id).toBe("t:lamp");
});
