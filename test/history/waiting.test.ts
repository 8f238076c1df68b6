import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

const AROUND = "8 56 -2 22 72 6";

describe("what lies half under a later edit", () => {
  test.each([
    ["a bed", ["@place 15 64 2 bed[direction=3]"], "15 64 2 16 64 2", "16 64 2"],
    ["a door", ["@place 15 64 2 wooden_door"], "15 64 2 15 65 2", "15 64 2"],
    [
      "a sign and its wall",
      ["@fill dirt 15 65 2 15 65 2", "@place 16 65 2 wall_sign[facing_direction=5]", "@sign 16 65 2 Inn"],
      "15 65 2 16 65 2",
      "15 65 2",
    ],
    ["sand and its floor", ["@fill dirt 15 66 2 15 66 2", "@fill sand 15 67 2 15 68 2"], "15 66 2 15 68 2", "15 66 2"],
  ])("waits for its undo: %s", async (_, scene, box, cell) => {
    const table = await openTable();
    table.say(...scene);
    const original = table.hash(AROUND);
    table.on(box, "/set glass", "@as Bea");
    table.at(cell, "/set air");
    const edited = table.hash(AROUND);
    expect(table.say("@as Alex", "/undo")).toMatch(/blocks? waits? for a support/);
    table.say("@restart", "@as Bea", "/undo");
    expect(table.hash(AROUND)).toBe(original);
    table.say("/redo", "@as Alex", "/redo");
    expect([table.hash(AROUND), table.game.drops]).toEqual([edited, []]);
  });
});

test("a sign whose wall has been dug away comes back with force, on a block of stone", async () => {
  const table = await openTable();
  table.say("@fill dirt 15 65 2 15 65 2", "@place 16 65 2 wall_sign[facing_direction=5]", "@sign 16 65 2 Inn");
  table.at("16 65 2", "/set air", "@as Bea", "@break 15 65 2", "@as Alex");
  expect(table.say("/undo")).toContain("1 block waits");
  table.say("/revert 1 force");
  expect([table.id("15 65 2"), table.value("@text 16 65 2")]).toEqual(["stone", "Inn"]);
});

test("a block that someone puts in the place of a stand-in is never overwritten", async () => {
  let replaced = 0;
  for (let ticks = 1, busy = true; busy; ticks++) {
    const table = await openTable();
    table.on("15 64 2 16 64 2", "/limits budget 1", "&/set torch", `@tick ${ticks}`);
    busy = !table.game.isIdle;
    if (busy && table.id("15 64 2") === "air" && table.traces().some((trace) => trace.includes("/l/1/overworld_0"))) {
      table.say("@as Bea", "&@place 15 64 2 gold_block", "@idle");
      expect([table.id("15 64 2"), table.id("16 64 2")], `tick ${ticks}`).toEqual(["gold_block", "torch"]);
      replaced++;
    }
    table.game.dispose();
  }
  expect(replaced).toBeGreaterThan(0);
});

describe("at the edge of an edit", () => {
  test.each([
    [
      "a lily pad on water that freezes",
      ["@fill water 15 63 2 15 63 2", "@fill waterlily 15 64 2 15 64 2"],
      "15 63 2",
      "/set ice",
    ],
    [
      "sand over a flower that cannot stand",
      ["@fill dirt 15 66 2 15 66 2", "@fill sand 15 67 2 15 69 2"],
      "15 66 2",
      "/set poppy",
    ],
    [
      "sugar cane",
      ["@fill dirt 15 62 2 15 62 2", "@fill water 16 62 2 16 62 2", "@fill reeds 15 63 2 15 66 2"],
      "15 63 2",
      "/set chest",
    ],
    ["a cactus beside it", ["@fill sand 16 63 2 16 63 2", "@fill cactus 16 64 2 16 66 2"], "15 64 2", "/set glass"],
    ["vines", ["@fill dirt 15 70 2 15 70 2", "@fill weeping_vines 15 65 2 15 69 2"], "15 70 2", "/set air"],
    ["farmland", ["@fill farmland 15 63 2 15 63 2"], "15 64 2", "/set stone"],
  ])("%s is neither lost nor doubled", async (_, scene, cell, command) => {
    const table = await openTable({ quirks: { breaksLater: true } });
    table.say(...scene);
    const original = table.hash(AROUND);
    table.at(cell, command);
    const edited = table.hash(AROUND);
    const hashes = ["/undo", "/redo", "/undo"].map((line) => (table.say(line), table.hash(AROUND)));
    expect([hashes, table.game.drops]).toEqual([[original, edited, original], []]);
  });
});

test("sand that hung over a cave falls when it is put back, and is gone again after the redo", async () => {
  const table = await openTable();
  table.say("@fill sand 15 68 2 15 69 2");
  table.on("15 68 2 15 69 2", "/set glass");
  expect(table.say("/undo")).toContain("2 blocks fell");
  expect([table.count("sand", "15 64 2 15 65 2"), table.count("sand", AROUND)]).toEqual([2, 2]);
  table.say("/redo");
  expect([table.count("sand", AROUND), table.count("glass", AROUND)]).toEqual([0, 2]);
});

test.each(["/rotate 0", "/rotate 90", "/rotate 180", "/rotate 270", "/flip east", "/flip south"])(
  "sand that hangs in a build falls within its paste after %s, and goes with the undo",
  async (turn) => {
    const table = await openTable();
    const target = "-12 64 -12 12 99 12";
    table.say("@fill oak_stairs 33 70 2 42 70 6", "@fill sand 41 73 3 41 73 3", "@tp 33 70 2");
    table.on("33 70 2 42 74 6", "/copy", turn, "@tp 0 85 0");
    expect(table.say("/paste")).toMatch(/1 block fell/);
    expect([table.count("sand", "-12 86 -12 12 86 12"), table.game.drops]).toEqual([1, []]);
    table.say("/undo");
    expect(table.count("air", target)).toBe(25 * 36 * 25);
  },
);

test("the fall of a pasted heap is counted when most of the copy is sand", async () => {
  const table = await openTable();
  table.say("@fill sand 33 64 2 40 65 9", "@fill barrel 34 64 3 34 64 3", "@tp 33 64 2");
  expect(table.on("33 64 2 40 65 9", "/copy", "@tp 0 70 0", "/paste")).toMatch(/126 blocks fell/);
  table.say("/undo");
  expect([table.count("air", "0 64 0 7 71 7"), table.game.drops]).toEqual([512, []]);
});

test("sand that hangs beside an edit and falls into it is counted, and outlasts the undo", async () => {
  const table = await openTable();
  table.say("@fill sand 16 68 2 17 68 2", "@fill dirt 15 68 2 15 68 2");
  table.on("15 68 2 15 68 2", "/seladd");
  expect(table.on("16 62 2 17 63 2", "/seladd", "/set air")).toContain("2 blocks fell");
  table.say("/undo");
  expect([table.count("sand", AROUND), table.count("stone", "16 62 2 17 63 2")]).toEqual([2, 4]);
});

test("an edit that outgrows the history leaves none of its sand behind, wherever the limit stops it", async () => {
  const table = await openTable();
  table.say("/limits budget 1", "@fill oak_fence 0 64 0 40 64 2", "@fill oak_fence 0 70 1 40 70 1");
  const original = table.hash("0 60 0 40 75 2");
  let refusals = 0;
  for (let limit = 1000; limit <= 4000; limit += 150) {
    const reply = table.on("0 70 0 40 70 2", `/limits stored ${limit}`, "/set sand");
    if (!reply.includes("was rolled back")) break;
    refusals++;
    expect([table.hash("0 60 0 40 75 2"), table.game.drops], `at ${limit}`).toEqual([original, []]);
  }
  expect(refusals).toBeGreaterThan(5);
});

test.each(["fillBlocks", "getBlocks", "setDynamicProperties"])(
  "an edit in which %s fails leaves no sand fallen, though its rollback takes many ticks",
  async (call) => {
    const table = await openTable();
    table.warmUp();
    table.say("/limits budget 1", "@fill oak_fence 0 64 0 40 64 2", "@fill oak_fence 0 70 1 40 70 1");
    table.say("@fill gravel 0 71 1 40 71 1");
    const original = table.hash("0 60 0 40 75 2");
    for (let nth = 1; nth <= 10; nth++) {
      expect(table.on("0 70 0 40 70 2", `@fail ${nth} ${call}`, "/set sand")).toContain("was rolled back");
      expect([table.hash("0 60 0 40 75 2"), table.game.drops], `call ${nth}`).toEqual([original, []]);
    }
  },
);

test("a cancel says when sand that the edit disturbed has fallen", async () => {
  const table = await openTable();
  table.say("@fill sand 0 68 0 1 68 0", "/limits budget 1");
  table.on("0 68 0 60 68 0", "&/set glass");
  while (!table.game.isIdle && table.id("0 68 0") === "sand") table.game.tick(1);
  expect(table.say("/cancel")).toContain("rolled back. 2 blocks fell.");
  expect(table.count("sand", "0 64 0 1 64 0")).toBe(2);
});

test("a pasted plant whose gravel falls away is left out, and the redo gives the same", async () => {
  const table = await openTable();
  table.say("@fill gravel 15 63 2 15 63 2", "@fill seagrass 15 64 2 15 64 2", "@bucket 15 64 2 water");
  expect(table.on("15 63 2 15 64 2", "/copy", "@tp 0 70 2", "/paste")).toContain("Left out 1 block");
  const edited = table.hash(AROUND);
  table.say("/undo", "/redo");
  expect(table.hash(AROUND)).toBe(edited);
});

test("sand that hangs over cells which an edit finds already right is not disturbed", async () => {
  const table = await openTable();
  table.say("@fill air 14 62 2 14 63 2", "@fill sand 14 64 2 14 64 2");
  const original = table.hash(AROUND);
  table.on("13 62 1 15 63 3", "/set air");
  expect(table.id("14 64 2")).toBe("sand");
  table.say("/undo");
  expect(table.hash(AROUND)).toBe(original);
});

test("a chain of signs that runs on into an unloaded chunk outlasts an edit at its start", async () => {
  const table = await openTable();
  table.say("@fill oak_planks 3 66 2 3 66 2", "@fill wall_sign[facing_direction=2] 3 66 -18 3 66 1");
  const original = table.hash("3 66 -18 3 66 2");
  table.at("3 66 1", "@tp 2000 64 0", "/set glass", "/undo", "@tp 0 64 0", "@idle");
  expect([table.hash("3 66 -18 3 66 2"), table.game.drops]).toEqual([original, []]);
});

describe.each(["lava", "water"])("%s that is poured where a block waits", (liquid) => {
  async function poured() {
    const table = await openTable();
    table.say("@fill sand 2 63 2 2 63 2", "@as Cy");
    table.at("6 64 6", "/set glass", "@as Alex");
    table.on("2 62 2 2 63 2", "/set air", "@as Bea", "@place 2 62 2 glass", "@break 2 62 2", "@as Alex");
    expect(table.say("/undo")).toContain("1 block waits");
    table.say("@as Bea", `@bucket 2 63 2 ${liquid}`, "@idle", "@as Cy");
    return table;
  }

  test("stays when an undo nearby tries that block again", async () => {
    const table = await poured();
    expect([table.say("/undo"), table.id("2 63 2")]).toEqual([expect.stringContaining(": 1 block."), liquid]);
  });

  test("comes back when an edit over it is undone", async () => {
    const table = await poured();
    table.at("2 63 2", "/set clay", "/undo");
    expect(table.id("2 63 2")).toBe(liquid);
  });
});

describe.each(["lava", "water"])("%s that is poured where work under way has set a block aside", (liquid) => {
  test.each([
    ["an edit", ["/copy", "/set air", "@tp 0 64 0"], "/paste"],
    ["an undo", ["/set air"], "/undo"],
  ])("stays at the end of %s", async (_, prepare, command) => {
    const table = await openTable();
    // A ladder hangs across the seam of two chunks, on a floor that takes many ticks to write.
    table.say("@fill dirt 0 64 0 159 64 159", "@fill dirt 16 65 4 16 65 4", "@tp 0 64 0");
    table.say("@fill ladder[facing_direction=4] 15 65 4 15 65 4");
    table.on("0 64 0 159 65 159", ...prepare, `&${command}`);
    for (let tick = 0; tick < 200 && table.id("15 64 4") === "air"; tick++) table.game.tick();
    expect([table.id("15 65 4"), table.game.isIdle]).toEqual(["air", false]);
    table.say("@as Bea", `&@bucket 15 65 4 ${liquid}`, "@idle");
    expect([table.id("15 65 4"), table.id("16 65 4"), table.game.logs]).toEqual([liquid, "dirt", []]);
  });
});
