import { describe, expect, test } from "vitest";
import { groundAt, meadow, profile } from "../terrain/scenes";
import { openTable } from "../support/table";

const BOX = "-20 50 -20 45 95 45";
const ABOVE = "@tp 10 85 10";

test.each([
  "sphere clay 2",
  "cylinder clay 2",
  "paint clay 2",
  "erase air 2",
  "raise air 4",
  "lower air 4",
  "overlay clay 2",
])("a drag of the %s brush leaves no gap, and is one undo and one redo", async (brush) => {
  const table = await meadow("@tp 0 85 0", "/cyl glass 0", ABOVE, `/brush ${brush}`);
  const before = table.hash(BOX);
  const columns = () => Array.from({ length: 15 }, (_, dx) => table.hash(`${3 + dx} 55 10 ${3 + dx} 70 10`));
  const [untouched] = columns();
  expect(table.say("@drag 3 63 10 17 63 10 20")).toMatch(/^\w+ brush: [\d,]+ changes in \d+ strokes, as one edit\.$/);
  expect(columns()).not.toContain(untouched);
  const after = table.hash(BOX);
  expect(table.say("/history").split("\n")).toHaveLength(2);
  const hashes = ["/undo", "/redo", "@restart", "/undo"].map((line) => (table.say(line), table.hash(BOX)));
  expect([hashes, table.game.drops, table.game.logs]).toEqual([[before, after, after, before], [], []]);
});

describe("the strokes of a drag", () => {
  test("stay on the ground, and do not grow towards the player", async () => {
    const table = await openTable();
    table.say("/brush sphere clay 2", "@tp 0 68 0", "@drag -12 63 12 12 63 12 40");
    expect(table.count("clay", "-12 64 12 10 64 12")).toBe(23);
    expect([table.count("clay", "-20 66 0 20 80 20"), table.count("clay", "-20 60 0 20 80 9")]).toEqual([0, 0]);
  });

  test("lay an overlay once, however they overlap", async () => {
    const table = await meadow("/brush overlay sand 3", "@drag 4 63 10 16 63 10 20");
    expect(profile(table, 2, 17)).toEqual(Array(16).fill(64));
    expect(table.count("sand", "0 65 0 20 70 20")).toBe(0);
  });

  test("flatten to the level at which they began", async () => {
    const table = await meadow("@fill dirt 9 64 0 20 65 20", "/brush flatten air 4", "@drag 4 63 10 16 65 10 20");
    expect(profile(table, 4, 16)).toEqual(Array(13).fill(63));
  });

  test("stamp a blueprint side by side", async () => {
    const table = await openTable();
    table.on("0 64 0 2 65 2", "/set clay", "/cut", "/blueprint save box", "/brush blueprint box", ABOVE);
    table.say("@drag 0 63 10 20 63 10 40");
    const stamps = Number(table.count("clay", BOX)) / 18;
    expect([Number.isInteger(stamps), stamps >= 4, table.count("clay", "-5 66 0 30 80 20")]).toEqual([true, true, 0]);
    table.say("/undo");
    expect(table.count("clay", BOX)).toBe(0);
  });

  test("do not bridge a jump of the aim", async () => {
    const table = await openTable();
    table.say("/brush paint clay 1", ABOVE, "@press -5 63 10", "@tick 6", "@aim 25 63 10", "@tick 6", "@release");
    expect(table.count("clay", BOX)).toBe(18);
  });

  test("go on raising where the aim rests, and build a ball only once", async () => {
    const table = await meadow("/brush raise air 3", "@aim 10 63 10", "@charge 60");
    expect(groundAt(table, 10, 10)).toBeGreaterThan(66);
    expect(table.say("/undo", "/brush sphere clay 2", "@charge 60")).toContain("81 blocks changed");
  });
});

test("a click is one stroke though the aim shakes, and two quick clicks are two edits", async () => {
  const table = await openTable();
  table.say("/brush paint clay 0", ABOVE, "@press 5 63 5", "@tick 1", "@aim 7 63 5", "@tick 1", "&@release");
  table.say("@aim 9 63 5", "@press", "@tick 1", "@release");
  expect([table.count("clay", BOX), (table.say("/undo"), table.count("clay", BOX))]).toEqual([2, 1]);
});

test("a drag that changes nothing leaves the undo and redo stacks alone", async () => {
  const table = await openTable();
  table.say("/cyl clay 1", "/undo", "/brush paint stone 1", ABOVE);
  expect(table.say("@drag 3 63 10 17 63 10 20")).toContain("nothing changed");
  expect(table.say("/redo")).toContain("Redid 1 edit (Cylinder of clay)");
});

test.each([true, false])("a drag within reach is one edit (a cancelled click charges: %s)", async (charges) => {
  const table = await openTable({ quirks: { cancelledClickCharges: charges } });
  table.say("/brush paint clay 0", "@press -2 63 2");
  for (let x = -1; x <= 2; x++) table.say("@tick 4", `@aim ${x} 63 2`);
  table.say("@tick 4", "@release");
  expect([table.count("clay", BOX), (table.say("/undo"), table.count("clay", BOX))]).toEqual([5, 0]);
});

describe("in the middle of a drag", () => {
  async function dragging() {
    const table = await openTable();
    table.say("/brush paint clay 0", ABOVE, "@press 5 63 5", "@tick 6", "@aim 9 63 5", "@tick 6");
    expect(table.count("clay", BOX)).toBe(5);
    return table;
  }

  test.each([["@slot 8"], ["@leave", "@idle", "@as Alex"], ["@tp 0 64 0 nether", "@idle", "@tp 10 85 10 overworld"]])(
    "%s ends it as one edit",
    async (...lines) => {
      const table = await dragging();
      table.say(...lines, "@aim 12 63 5", "@tick 10");
      expect([table.count("clay", BOX), (table.say("/undo"), table.count("clay", BOX))]).toEqual([5, 0]);
      expect(table.game.logs.filter(({ level }) => level !== "log")).toEqual([]);
    },
  );

  test("a failure takes all of it back", async () => {
    const table = await dragging();
    expect(table.say("@fail 1 fillBlocks", "@aim 12 63 5", "@tick 6", "@release")).toContain("rolled back");
    expect([table.count("clay", BOX), table.say("/undo")]).toEqual([0, "Nothing to undo."]);
  });

  test("a restart leaves its strokes to be undone", async () => {
    const table = await dragging();
    expect(table.say("@restart")).toContain("interrupted");
    table.say("/undo 2");
    expect(table.count("clay", BOX)).toBe(0);
  });

  test("what another player builds on it is kept by its undo", async () => {
    const table = await dragging();
    table.say("@as Bea", "@place 7 63 5 gold_block", "@as Alex", "@aim 12 63 5", "@tick 6", "@release");
    expect(table.say("/inspect 5 63 5")).toMatch(/1 edit:\n#4 Alex: Paint brush/);
    expect(table.say("/undo")).toContain("Kept 1 block changed since by Bea");
    expect([table.count("clay", BOX), table.id("7 63 5")]).toEqual([0, "gold_block"]);
  });
});

test("/cancel takes back a stroke that is under way", async () => {
  const table = await openTable();
  table.say("/limits budget 1", "/brush sphere clay 20", "&@use 10 63 10", "@tick 1");
  while (table.count("clay", BOX) === 0) table.say("@tick 5");
  expect(table.say("/cancel")).toContain("was cancelled and rolled back");
  expect(table.count("clay", BOX)).toBe(0);
});

test("a large stroke waits for /confirm", async () => {
  const table = await openTable();
  expect(table.say("/limits confirm 10", "/brush sphere clay 2", ABOVE, "@drag 3 63 9 17 63 9 9")).toContain(
    "/confirm",
  );
  expect([table.count("clay", BOX), table.say("/confirm")]).toEqual([0, expect.stringContaining("Sphere brush")]);
});
