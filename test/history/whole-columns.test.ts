import { describe, expect, test } from "vitest";
import { SHORTCUTS } from "../../src/runtime/shortcuts";
import { SHORTCUTS as DRAWN, switchedOff } from "../judge/switches";
import { openTable, type Table } from "../support/table";

const [COPY, PASTED] = ["0 64 0 7 71 7", "16 64 0 23 71 7"];

/** A floor and a post of fences, 71 blocks among air, pasted into air. */
async function pasted(...first: string[]): Promise<Table> {
  const table = await openTable();
  table.say(...first, "@fill oak_fence 0 64 0 7 64 7", "@fill oak_fence 0 65 0 0 71 0");
  expect(table.on(COPY, "@tp 0 64 0", "/copy", "@tp 16 64 0", "/paste")).toContain("71 blocks");
  return table;
}

test("the judge draws every shortcut", () => {
  expect(DRAWN).toEqual([...SHORTCUTS]);
});

describe("in a cell that a paste left as it was", () => {
  const SWAP = ["@fill air 20 64 4 20 64 4", "@fill oak_fence 20 68 4 20 68 4"];

  test("a block from a command is kept, since it shows in the column's count", async () => {
    const table = await pasted();
    expect(table.say("@fill gold_block 20 68 4 20 68 4", "/undo")).toMatch(/: 71 blocks/);
    expect([table.count("air", PASTED), table.id("20 68 4")]).toEqual([511, "gold_block"]);
  });

  test("one that leaves the count as it was may be taken, and a restore brings it back", async () => {
    const table = await pasted();
    table.say(...SWAP);
    const swapped = table.hash(PASTED);
    expect(table.say("/undo")).toMatch(/: 71 blocks/);
    expect(table.count("air", PASTED)).toBe(512);
    table.say("/restore 1");
    expect(table.hash(PASTED)).toBe(swapped);
  });

  test.each([
    ["after a restart", [], ["@restart"]],
    ["without the shortcut", [switchedOff(["wholeBoxes"]), "@restart"], []],
  ])("even that one is kept %s", async (_, first, then) => {
    const table = await pasted(...first);
    expect(table.say(...SWAP, ...then, "/undo")).toMatch(/: 70 blocks/);
    expect([table.count("oak_fence", PASTED), table.id("20 68 4")]).toEqual([1, "oak_fence"]);
  });

  test("work by hand is kept, and not counted as kept", async () => {
    const table = await pasted();
    table.say("@as Bea member", "@break 20 64 4", "@place 20 68 4 oak_fence", "@as Alex");
    expect(table.say("/undo")).toMatch(/: 70 blocks.*\nKept 1 block changed since by Bea/);
    expect(table.id("20 68 4")).toBe("oak_fence");
  });

  test("a later edit does not stand in the undo's way", async () => {
    const table = await pasted();
    table.say("@as Bea operator");
    table.on("18 66 2 21 69 5", "/set glass", "@as Alex");
    expect(table.say("/undo")).toMatch(/^Undid 1 edit \(paste\): 71 blocks\.$/);
    table.say("@as Bea", "/undo");
    expect(table.count("air", PASTED)).toBe(512);
  });
});

test("a move whose sand all falls back leaves nothing to undo, though it did not compare its column", async () => {
  const table = await openTable();
  table.say(switchedOff(["smallBoxes"]), "@restart");
  table.say("@fill air 4 63 19 10 63 25", "@fill sand 4 61 19 10 62 25", "@fill sand 7 63 22 9 65 23");
  expect(table.on("4 62 21 7 64 22", "/move 4 up")).toContain("nothing changed");
  expect(table.say("/undo")).toBe("Nothing to undo.");
});

test("a copy, a paste and its undo do not read the torches inside a large box", async () => {
  const reads = async (...first: string[]) => {
    const table = await openTable();
    table.say(...first);
    table.warmUp();
    for (let y = 64; y < 76; y += 2)
      table.say(`@fill stone 0 ${y} 0 15 ${y} 15`, `@fill torch 3 ${y + 1} 3 6 ${y + 1} 6`);
    table.on("0 64 0 15 79 15", "@tp 0 64 0");
    table.game.calls.clear();
    table.say("/copy", "@tp 32 64 0", "/paste", "/undo", "/redo");
    expect([table.count("torch", "32 64 0 47 79 15"), table.game.drops]).toEqual([96, []]);
    return table.game.calls.get("Dimension.getBlock")!;
  };
  expect([(await reads()) < 96, (await reads(switchedOff(["wholeBoxes"]), "@restart")) > 96]).toEqual([true, true]);
});

test("a low budget takes more ticks, and not many more calls", async () => {
  const costWith = async (budget: number) => {
    const table = await openTable();
    table.warmUp();
    table.on("0 64 0 95 79 31", "@fill dirt 0 64 0 95 79 31", `/limits budget ${budget}`, "@cost", "/set clay");
    return table.game.cost();
  };
  const [free, capped] = [await costWith(50), await costWith(3)];
  expect([capped.ticks > 2 * free.ticks, capped.calls < 5 * free.calls]).toEqual([true, true]);
});

test("sand that falls in a pasted column does not make its undo or redo compare every cell", async () => {
  const table = await openTable();
  table.say("@fill oak_fence 0 64 0 15 64 15", "@fill oak_fence 0 65 0 0 79 0", "@fill sand 8 64 8 8 65 8");
  table.on("0 64 0 15 79 15", "@tp 0 64 0", "/copy", "@tp 32 70 0");
  const original = table.hash("32 60 0 47 90 15");
  expect(table.say("/paste")).toContain("2 blocks fell");
  const fallen = table.hash("32 60 0 47 90 15");
  table.game.calls.clear();
  table.say("/undo");
  expect(table.hash("32 60 0 47 90 15")).toBe(original);
  table.say("/redo");
  expect(table.hash("32 60 0 47 90 15")).toBe(fallen);
  expect(table.game.calls.get("Structure.getBlockPermutation") ?? 0).toBeLessThan(1000);
});
