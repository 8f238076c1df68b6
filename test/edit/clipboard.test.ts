import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const COMPASS = ["north", "east", "south", "west"];
/** The game's numbers for the compass in `weirdo_direction`, and in a trapdoor's `direction`. */
const NUMBERS = [3, 0, 2, 1];

type Facing = (compass: number, mirrored: boolean) => string;

// A door's stored direction is a quarter turn from the way that it faces.
const both = [false, true];
const KINDS: Facing[] = [
  ...both.map(
    (flag): Facing =>
      (c) =>
        `oak_stairs[weirdo_direction=${NUMBERS[c]},upside_down_bit=${flag}]`,
  ),
  ...both.flatMap((open) =>
    both.map(
      (top): Facing =>
        (c) =>
          `trapdoor[direction=${NUMBERS[c]},open_bit=${open},upside_down_bit=${top}]`,
    ),
  ),
  ...both.flatMap((open) =>
    both.map(
      (hinge): Facing =>
        (c, mirrored) =>
          `wooden_door[minecraft:cardinal_direction=${COMPASS[(c + 1) % 4]},open_bit=${open},door_hinge_bit=${hinge !== mirrored}]`,
    ),
  ),
  (c) => `oak_log[pillar_axis=${c % 2 ? "x" : "z"}]`,
];

/** Builds every kind in every direction around a centre, as it should look after a flip of x and then quarter turns. */
function build(table: Table, [cx, cz]: number[], quarters: number, mirrored: boolean): void {
  const blocks = table.game.blocks();
  KINDS.forEach((kind, row) => {
    for (let compass = 0; compass < 4; compass++) {
      let [x, z] = [(compass + 1) * (mirrored ? -1 : 1), row + 2];
      for (let turn = 0; turn < quarters; turn++) [x, z] = [-z, x];
      const block = kind(((mirrored ? 4 - compass : compass) + quarters) % 4, mirrored);
      blocks.set({ x: cx + x, y: 64, z: cz + z }, block, { waterlogged: compass === 1 && !block.includes("log") });
      if (block.includes("_door"))
        blocks.set({ x: cx + x, y: 65, z: cz + z }, block.replace("]", ",upper_block_bit=true]"));
    }
  });
}

const around = ([x, z]: number[]) => `${x - 14} 63 ${z - 14} ${x + 14} 66 ${z + 14}`;

describe.each(both)("with mirrorFirst %s", (mirrorFirst) => {
  test.each([
    [["/rotate 90"], 1, false],
    [["/rotate 90", "/rotate 90"], 2, false],
    [["/rotate -90"], 3, false],
    [["/rotate 90", "/rotate 90", "/rotate 90", "/rotate 90"], 0, false],
    [["/flip east"], 0, true],
    [["/flip north"], 2, true],
    [["/flip west", "/rotate 90"], 1, true],
    [["/rotate 90", "/flip west"], 3, true],
    [["/flip east", "/flip south"], 2, false],
  ])("%j turns every stair, trapdoor, door and log rightly", async (lines, quarters, mirrored) => {
    const table = await openTable({ quirks: { mirrorFirst, writesKeepWater: mirrorFirst } });
    const [source, target, wanted] = [
      [-3, 7],
      [41, -30],
      [500, 500],
    ];
    build(table, source, 0, false);
    build(table, wanted, quarters, mirrored);
    table.on("-2 64 9 1 65 19", "@tp -3 64 7", "/copy", ...lines, "@tp 41 64 -30", "/paste");
    expect([table.hash(around(target)), table.game.drops]).toEqual([table.hash(around(wanted)), []]);
  });
});

test("four pasted quarter turns in a row end where they began", async () => {
  const table = await openTable();
  build(table, [0, 0], 0, false);
  const hashes = [table.hash(around([0, 0]))];
  for (let turn = 0; turn < 4; turn++) {
    table.on("-14 64 -14 14 65 14", "/copy", "/rotate 90", "/paste");
    hashes.push(table.hash(around([0, 0])));
  }
  expect([new Set(hashes).size, hashes[4], table.game.drops]).toEqual([4, hashes[0], []]);
});

test("a chest that has just been moved is not taken for the other half of the one that it lands beside", async () => {
  const table = await openTable();
  table.say("@chest 15 64 0 diamond 2", "@chest 16 64 0 emerald 3");
  const pair = table.hash("15 64 0 16 64 0");
  for (const [line, box] of [
    ["/move 1 west", "14 64 0 15 64 0"],
    ["/move 1 east", "16 64 0 17 64 0"],
  ]) {
    table.on("15 64 0 16 64 0", line);
    expect(table.hash(box)).toBe(pair);
    table.say("/undo");
  }
});

test("#clipboard repeats the copy from the world's origin, with its data", async () => {
  const table = await openTable();
  table.say("@chest 0 64 0 diamond 2", "@fill glass 1 64 0 2 64 0");
  table.on("0 64 0 2 64 0", "/copy");
  table.on("-6 70 15 17 71 16", '/set "#clipboard"');
  expect([table.count("chest", "-6 70 15 17 71 16"), table.count("glass", "-6 70 15 17 71 16")]).toEqual([32, 64]);
  expect(table.value("@items -3 71 16")).toEqual(table.value("@items 0 64 0"));
  table.say("/undo");
  expect(table.count("air", "-6 70 15 17 71 16")).toBe(96);
});
