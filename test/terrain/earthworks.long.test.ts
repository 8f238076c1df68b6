import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { generateHills } from "../support/hills";
import { openTable, type Table } from "../support/table";
import { hut, leaks, meadow, tree } from "./scenes";

const TILE = resolve(__dirname, "../../../shared/land/forest_0_0.mcstructure.gz");
const ALL = "-20 40 -20 84 120 84";
const points = (...places: string[]) => ["/sel points", ...places.map((place) => `/pos1 ${place}`)];

/** The cells of a box that hold a block whose id fits. */
function cellsOf(table: Table, form: RegExp, box = "0 55 0 63 110 63"): number[][] {
  const [[x0, y0, z0, x1, y1, z1], blocks, found] = [box.split(" ").map(Number), table.game.blocks(), [] as number[][]];
  for (let x = x0; x <= x1; x++)
    for (let z = z0; z <= z1; z++)
      for (let y = y0; y <= y1; y++) if (form.test(blocks.idAt(x, y, z))) found.push([x, y, z]);
  return found;
}

/** The height of the highest soil or rock in each column. */
function heightsOf(table: Table): Map<string, number> {
  return new Map(
    cellsOf(table, /grass_block|dirt$|sand$|gravel|stone$|ite$|_ore$|clay$/).map(([x, y, z]) => [`${x} ${z}`, y]),
  );
}

/** The leaves that have no log within five blocks. */
function strayLeaves(table: Table): number {
  const logs = cellsOf(table, /_log$/);
  return cellsOf(table, /leaves$/, "6 55 6 57 110 57").filter(
    (leaf) => !logs.some((log) => log.every((value, at) => Math.abs(value - leaf[at]) <= 5)),
  ).length;
}

for (const [title, lines, present] of [
  ["generated hills", generateHills(2, 64), true],
  ["the real forest", [`@load "${TILE}" 0 -64 0`], existsSync(TILE)],
] as const) {
  describe.skipIf(!present)(`on ${title}`, () => {
    /** Makes an edit, lets a test look, and checks that one undo takes it back with no drops. */
    async function edited(
      commands: string[],
      look: (table: Table, before: { leaks: string[]; heights: Map<string, number> }) => void,
    ) {
      const table = await openTable();
      table.say(...lines, "@tp 32 110 32");
      const [hash, strays, before] = [
        table.hash(ALL),
        strayLeaves(table),
        { leaks: leaks(table, "1 50 1 62 95 62"), heights: heightsOf(table) },
      ];
      expect(table.say(...commands)).toMatch(/\d\d blocks changed/);
      look(table, before);
      expect(strayLeaves(table)).toBeLessThanOrEqual(strays);
      expect(leaks(table, "1 50 1 62 95 62").filter((cell) => !before.leaks.includes(cell))).toEqual([]);
      // Gravel that hung over a cave cannot be hung up again, and the reply must say so.
      const fell = /blocks? fell/.test(table.say("/undo"));
      expect([fell || table.hash(ALL) === hash, table.game.drops, table.game.logs]).toEqual([true, [], []]);
    }

    test("a road can be walked from end to end", () =>
      edited([...points("6 72 8", "22 72 30", "40 72 22", "56 72 50"), "/road gold_block 3"], (table) => {
        const blocks = table.game.blocks();
        const hasRoom = ([x, y, z]: number[]) => [1, 2].every((up) => blocks.idAt(x, y + up, z) === "minecraft:air");
        const road = cellsOf(table, /gold_block/);
        expect(road.filter((cell) => !hasRoom(cell))).toEqual([]);
        const walked = new Set(road.filter(([x, , z]) => x === 6 && z === 8));
        for (const [x, y, z] of walked)
          for (const next of road)
            if (Math.abs(next[0] - x) + Math.abs(next[2] - z) === 1 && Math.abs(next[1] - y) <= 1) walked.add(next);
        expect([walked.size, road.some(([x, , z]) => x === 56 && z === 50)]).toEqual([road.length, true]);
      }));

    test("a river has water all along, and holds it", () =>
      edited([...points("12 72 12", "30 72 18", "50 72 14"), "/river 5 3"], (table) => {
        const wet = new Set(cellsOf(table, /water$|seagrass|kelp/).map(([x, , z]) => `${x} ${z}`));
        expect(["12 12", "30 18", "50 14", "21 15", "40 17"].filter((column) => !wet.has(column))).toEqual([]);
      }));

    test("a levelled site is level, and its ramp has no step that the land had not", () =>
      edited(["/pos1 18 70 12", "/pos2 33 70 25", "/flatten 71 10"], (table, before) => {
        const heights = heightsOf(table);
        const stepsIn = (land: Map<string, number>) =>
          [...land].filter(([column, y]) => {
            const [x, z] = column.split(" ").map(Number);
            return (
              x > 14 &&
              x < 37 &&
              z > 8 &&
              z < 29 &&
              [`${x + 1} ${z}`, `${x} ${z + 1}`].some((next) => Math.abs(land.get(next)! - y) > 2)
            );
          }).length;
        for (let x = 18; x <= 33; x++)
          for (let z = 12; z <= 25; z++) expect(heights.get(`${x} ${z}`), `${x} ${z}`).toBe(71);
        expect(stepsIn(heights)).toBeLessThanOrEqual(stepsIn(before.heights));
      }));

    test("cleared land has no stump and no stray leaf", () =>
      edited(["/pos1 8 55 8", "/pos2 55 100 55", "/cleartrees"], (table) => {
        expect(cellsOf(table, /_log$|leaves$/, "16 55 16 47 110 47")).toEqual([]);
      }));

    test.each(["melt", "roughen"])("the %s brush changes the ground and no tree", (kind) =>
      edited([`/brush ${kind} air 9 "#existing" 2`, "@tp 24 110 20", "@look 0 90", "@use 24 70 22"], (table) => {
        expect(table.count("oak_log", ALL)).toBeGreaterThan(20);
      }),
    );
  });
}

test("clearing trees leaves log buildings, hedges and the trees that are rooted outside", async () => {
  const cabin = [
    "@fill oak_log 2 64 2 6 67 6",
    "@fill air 3 64 3 5 66 5",
    "@fill oak_log 2 64 12 2 67 12",
    "@fill oak_leaves[persistent_bit=true] 2 68 12 4 68 12",
  ];
  const table = await meadow(
    ...cabin,
    ...tree(9, 64, 4),
    ...tree(15, 64, 4),
    "@fill vine[vine_direction_bits=4] 9 65 7 9 68 7",
  );
  expect(table.on("0 63 0 12 63 20", "/cleartrees")).toContain("Removed 1 tree.");
  expect([table.count("oak_log", "0 64 0 6 70 20"), table.count("oak_leaves", "0 68 12 6 68 12")]).toEqual([77, 3]);
  expect([
    table.count("air", "7 64 0 12 70 9"),
    table.count("oak_leaves", "13 64 0 20 70 9"),
    table.game.drops,
  ]).toEqual([420, 73, []]);
});

test("a forest has no rows and no twins, keeps clear of a hut, and can be cleared again", async () => {
  const table = await meadow("@fill grass_block 0 63 0 63 63 63", ...hut(30, 64, 30));
  const before = table.hash("-9 64 -9 72 90 72");
  expect(table.on("0 63 0 63 63 63", "/forest oak 1")).toContain("Placed 41 trees");
  const trunks = cellsOf(table, /_log$/, "0 64 0 63 64 63");
  const shapes = trunks.map(([x, , z]) => table.hash(`${x - 2} 64 ${z - 2} ${x + 2} 80 ${z + 2}`));
  expect([
    new Set(shapes).size,
    new Set(trunks.map(([x]) => x)).size > 25,
    table.count("oak_log", "28 64 28 36 64 36"),
  ]).toEqual([41, true, 0]);
  table.say("/cleartrees");
  for (const kind of ["birch", "spruce", "jungle", "acacia", "dark_oak", "pale_oak", "cherry"]) {
    expect(table.on("0 63 0 25 63 25", `/forest ${kind}`, "/outset 1", "/cleartrees")).toMatch(/Placed 1\d trees/);
    expect(table.hash("-9 64 -9 72 90 72"), kind).toBe(before);
  }
});

test("a scatter stands each blueprint on the ground, turned and apart, by command and by brush", async () => {
  const table = await meadow(
    "@fill short_grass 0 64 0 20 64 20",
    "@fill clay 30 64 0 32 64 0",
    "@fill glass 30 64 5 30 66 5",
  );
  table.on("30 64 0 32 64 0", "/copy", "/blueprint save bench");
  table.on("29 64 4 31 67 6", "/copy", "/blueprint save post");
  expect(table.say('/scatter "bench,pots"')).toContain('no blueprint "pots"');
  expect(table.on("2 63 2 18 63 18", '/scatter "bench, post" 5')).toContain("Placed 14 builds");
  const [benches, posts] = [cellsOf(table, /clay/, "0 60 0 20 70 20"), cellsOf(table, /glass/, "0 64 0 20 64 20")];
  expect([benches.length / 3 + posts.length, benches.every(([, y]) => y === 64)]).toEqual([14, true]);
  const neighbours = (dx: number, dz: number) =>
    benches.filter(([x, , z]) => benches.some((other) => other[0] === x + dx && other[2] === z + dz)).length;
  expect([neighbours(1, 0) > 0, neighbours(0, 1) > 0, neighbours(1, 1)]).toEqual([true, true, 0]);
  expect(table.say("/undo", "/brush scatter post 6", "@use 10 64 10")).toContain("3 blocks changed");
  expect(table.say("/brush forest birch 8 sand", "@use 10 64 10", "/mask grass_block", "@use 10 64 10")).toMatch(
    /nothing changed.*\n.*\n.*\d+ blocks changed/,
  );
});

test("a brush's strength scales its stroke, and melting evens out a drift", async () => {
  const table = await meadow("@fill snow_layer 2 64 2 4 64 4", "@fill snow_layer[height=7] 3 64 3 3 64 3");
  table.say("/brush melt air 2", "@use 3 64 3", '/brush raise air 3 "#existing" 3', "@use 14 63 14");
  expect([table.block("3 64 3").states.height, table.id("14 66 14")]).toEqual([1, "grass_block"]);
  expect(table.say("/brush sphere clay", "/brushstrength 2")).toContain("has no strength");
});

test.each([
  "/cleartrees",
  "/flatten 70",
  "/forest",
  "/roof oak_stairs",
  "/road dirt 5",
  "/river 5",
  '/generate dirt "1"',
  "/repeat 9 0 1 0",
])("%s keeps to the size limit", async (line) => {
  const table = await openTable();
  expect(table.on("0 63 0 40 63 40", "/limits limit 200", line)).toContain("too large");
  expect(table.on("0 63 0 4000 70 4000", "/limits limit 1000000", line)).toMatch(/too large|at most/);
});

test("land that nobody is near is loaded once, and given back", async () => {
  const table = await openTable();
  table.on("1080 63 1080 1190 63 1190", "@cost");
  expect(table.say("/river 3")).toMatch(/\d\d blocks changed/);
  expect([table.game.cost().ticks < 90, table.game.tickingAreas]).toEqual([true, []]);
});
