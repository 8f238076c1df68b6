import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { convertFiles } from "../../tools/convert/convert-files";
import { ensurePack } from "../../tools/pack";
import { sponge } from "../convert/java-files";
import { openTable, type Table } from "../support/table";
import { scratch } from "../tools/scratch";

const BOX = "-30 64 -30 30 90 30";

/** An arm of gold with a barrel on it, which no turn or flip leaves as it was, in a box with air around it. */
async function selected(...lines: string[]) {
  const table = await openTable();
  table.say("@fill gold_block 3 66 3 7 66 3", "@fill gold_block 3 66 4 3 66 5", "@fill gold_block 7 67 3 7 69 3");
  table.say("@fill barrel 5 67 3 5 67 3");
  table.on("2 66 3 7 69 6", ...lines);
  return table;
}

/** The middles of the edges that the preview's particles lie on, over some rounds. */
function outline(table: Table): string[] {
  table.say("@particles", "@tick 25");
  const flames = table.game.screen.particles.filter(({ effect }) => effect.includes("blue_flame"));
  const middle = (value: number) => (Number.isInteger(value) ? value : Math.floor(value) + 0.5);
  return [...new Set(flames.map(({ location: { x, y, z } }) => [x, y, z].map(middle).join(" ")))].sort();
}

/** The middles of the edges at which a block shows both faces, read from the world. */
function edgesOf(table: Table): string[] {
  const blocks = table.game.blocks();
  const has = ([x, y, z]: number[]) => blocks.idAt(x, y, z) !== "minecraft:air" && y >= 64;
  const sides = [0, 1, 2].flatMap((axis) => [-1, 1].map((sign) => [0, 1, 2].map((at) => (at === axis ? sign : 0))));
  const found = new Set<string>();
  for (let index = 0; index < 61 * 61 * 27; index++) {
    const cell = [(index % 61) - 30, 64 + Math.floor(index / 3721), (Math.floor(index / 61) % 61) - 30];
    const bare = has(cell) ? sides.filter((side) => !has(cell.map((value, at) => value + side[at]))) : [];
    for (const a of bare) {
      for (const b of bare.filter((other) => other.every((value, at) => value * a[at] === 0)))
        found.add(cell.map((value, at) => value + 0.5 + (a[at] + b[at]) / 2).join(" "));
    }
  }
  return [...found].sort();
}

const STEERING = [
  [["/nudge 9 west"]],
  [["/rotate 90", "/nudge 2 up"]],
  [["/flip east", "/nudge 20 north", "/rotate 270"]],
  [["/rotate 90", "/flip north", "/nudge 1"]],
  [["@hold strata:wand", "@use", "@hit 1 63 1", "@sneak on", "@hit 1 63 1"]],
  [["/strata", "@pick Step", "@pick Right", "@pick Rotate", "@pick Flip", "@pick Nearer", "@pick Air", "@close"]],
];

describe.each([
  ["paste", ["/cut", "/rotate 180", "/paste preview"]],
  ["move", ["/move 0 up preview"]],
])("the preview of a %s", (_, pin) => {
  test.each(STEERING)("outlines exactly what it then builds as one edit, after %j", async (lines) => {
    const table = await selected(...pin);
    const before = table.hash(BOX);
    table.say(...lines);
    const shown = outline(table);
    expect(table.hash(BOX)).toBe(before);
    table.say("/confirm");
    expect([shown, table.count("gold_block", BOX)]).toEqual([edgesOf(table), 10]);
    expect(table.say("/confirm")).toContain("No edit is waiting");
    table.say("/undo");
    expect([table.hash(BOX), table.game.logs]).toEqual([before, []]);
  });

  test("stays where it is pinned, and comes back after four turns", async () => {
    const table = await selected(...pin);
    const shown = outline(table);
    table.say("@tp 9 70 9", ...Array<string>(4).fill("/rotate 90"));
    expect(outline(table)).toEqual(shown);
  });

  test.each([[["/cancel"]], [["@leave", "@idle", "@as Alex"]]])("is dropped by %j", async (lines) => {
    const table = await selected(...pin, ...lines);
    expect(table.say("/nudge")).toContain("No preview is pinned");
    expect(table.say("@hold strata:wand", "@hit 1 63 1")).toContain("First corner");
  });

  test("is not placed from another dimension", async () => {
    const table = await selected(...pin, "/nudge 9 west", "@tp 0 64 0 nether");
    expect(table.say("/confirm")).toContain("Your preview is in the Overworld");
  });

  test("waits for a second word if it is large, and a nudge withdraws the first", async () => {
    const table = await selected(...pin, "/limits confirm 10", "/nudge 9 west");
    expect(table.say("/confirm")).toContain("That covers about");
    expect(table.say("/nudge 1 up", "/confirm")).toContain("That covers about");
    const shown = outline(table);
    table.say("/confirm");
    expect(edgesOf(table)).toEqual(shown);
  });
});

describe("a paste's preview", () => {
  test("turns over with the clipboard, and stands on the block in sight", async () => {
    const table = await selected("/cut", "/paste preview", "/flip up", "@aim -10 63 10", "/strata");
    table.say("@pick Stand it", "@close");
    const shown = outline(table);
    table.say("/confirm");
    expect([shown, table.count("gold_block", "-13 67 8 -7 67 13")]).toEqual([edgesOf(table), 7]);
  });

  test("keeps its other options, and goes with its clipboard", async () => {
    const table = await selected("/cut", "@fill glass 2 69 6 2 69 6", "@tp 9 64 9", "/paste original preview noair");
    table.say("/confirm");
    expect([table.id("2 69 6"), table.id("7 69 3")]).toEqual(["glass", "gold_block"]);
    expect(table.say("/paste preview", "/copy", "/confirm")).toContain("No edit is waiting");
  });

  test("shows a blueprint", async () => {
    const table = await selected(
      "/cut",
      "/blueprint save arm",
      "@restart",
      "/strata",
      "@pick Clipboard",
      "@pick Blueprints",
      "@pick arm",
    );
    table.say("@pick Preview", "@pick Rotate");
    const shown = outline(table);
    table.say("@pick Confirm");
    expect([shown, table.count("gold_block", BOX)]).toEqual([edgesOf(table), 10]);
  });

  test("shows an imported build that spans several tiles", async () => {
    const blocks = Array.from({ length: 20 * 10 * 3 }, (_, index) => {
      const [x, y, z] = [index % 20, Math.floor(index / 60), Math.floor(index / 20) % 3];
      return z === 0 && (y === 0 || x === 18) ? "gold_block" : "air";
    });
    const [file, pack] = ["hook.schem", "builds.mcpack"].map(
      (
        (folder) => (name) =>
          join(folder, name)
      )(scratch()),
    );
    writeFileSync(file, sponge({ size: [20, 10, 3], blocks }));
    convertFiles([file], pack);
    const table = await openTable({ packs: [await ensurePack(), pack] });
    table.say("/blueprint load hook", "/paste preview", "/rotate 90", "/nudge 3 up");
    const shown = outline(table);
    table.say("/confirm");
    expect([shown, table.count("gold_block", BOX)]).toEqual([edgesOf(table), 29]);
  });
});

describe("a move's preview", () => {
  const PIN = ["/strata", "@pick Build", "@pick Move", "@close"];

  test("takes a chest and the selection along, and leaves the clipboard alone", async () => {
    const table = await selected("@chest 5 67 3 diamond 5", "/copy", ...PIN, "/rotate 180", "/rotate 180");
    table.say("/nudge 2 up", "/confirm");
    expect([table.items("5 69 3"), table.say("/size")]).toEqual([
      ["diamond 5"],
      expect.stringContaining("from 2 68 3"),
    ]);
  });

  test("turns stairs and entities", async () => {
    const table = await selected("@fill oak_stairs 2 66 3 2 66 3", "@summon armor_stand 2.5 67 3.5", ...PIN);
    table.say("/strata", "@pick Entities", "@pick Rotate", "@pick Rotate", "@pick Confirm");
    expect([table.block("7 66 6").states.weirdo_direction, table.id("2 66 3")]).toEqual([1, "air"]);
    const stands = () =>
      ["2 67 3 2 67 3", "7 67 6 7 67 6"].map((box) => (table.value(`@entities ${box}`) as []).length);
    expect([stands(), (table.say("/undo"), stands())]).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  test.each([
    ["/gmask air", "global mask"],
    ["/nudge 252 up", "outside the world"],
  ])("is not turned after %s, which could lose or double something, and stays pinned", async (line, reason) => {
    const table = await selected(...PIN, "/rotate 90", line);
    const before = table.hash(BOX);
    expect(table.say("/confirm")).toContain(reason);
    expect([table.hash(BOX), table.say("/nudge")]).toEqual([before, expect.stringContaining("Move preview")]);
  });

  test("is refused for air, and from the console", async () => {
    const table = await openTable();
    expect(table.on("0 70 0 1 71 1", "/move 1 up preview")).toContain("only air");
    table.say("@console /move 1 up preview");
    expect(table.game.logs.at(-1)!.text).toMatch(/Only a player|no selection/);
  });
});

test("a large shape is outlined across ticks, all over, with a fixed number of particles in a tick", async () => {
  const table = await openTable();
  for (let x = 0; x < 64; x += 2) table.say(`@fill clay ${x} 64 0 ${x} 95 63`);
  table.on(
    "0 64 0 63 95 63",
    "/copy",
    "/desel",
    "/limits budget 5",
    "@tp 32 80 32",
    "@cost",
    "/paste original preview",
  );
  expect(table.game.cost().ticks).toBeGreaterThan(3);
  const spawned = Array.from(
    { length: 10 },
    () => (table.say("@particles", "@tick 1"), table.game.screen.particleCount),
  );
  expect(Math.max(...spawned)).toBe(24 + 128);
  const cubes = outline(table).map((point) => point.split(" ").map((value) => Math.min(Number(value) / 32, 2) | 0));
  expect(new Set(cubes.map(([x, , z]) => `${Math.min(x, 1)} ${Math.min(z, 1)}`)).size).toBe(4);
});
