import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const PEN = "2 63 2 4 66 3";
const HOME = "cow 2.5 64 2.5";

function bodies({ game }: Table) {
  return [...game.world.entities.values()].filter(({ typeId }) => typeId !== "minecraft:player");
}

/** Every entity in the world with its place, such as "cow 2.5 64 2.5". */
function herd(table: Table): string[] {
  return bodies(table)
    .map(({ typeId, dimension, location: { x, y, z } }) =>
      [typeId.replace("minecraft:", ""), x, y, z, ...(dimension === "overworld" ? [] : [dimension])].join(" "),
    )
    .sort();
}

async function penned(...entities: string[]) {
  const table = await openTable();
  table.on(PEN, ...(entities.length > 0 ? entities : [HOME]).map((entity) => `@summon ${entity}`));
  return table;
}

describe("a move", () => {
  test("takes the entity itself along and back, and counts it", async () => {
    const table = await penned();
    const [{ id }] = bodies(table);
    for (const [command, x] of [
      ["/move 6 east entities", 8.5],
      ["/undo", 2.5],
      ["/redo", 8.5],
    ] as const) {
      expect(table.say(command)).toContain("1 entity");
      expect([herd(table), bodies(table)[0].id]).toEqual([[`cow ${x} 64 2.5`], id]);
      table.say("@restart");
    }
  });

  test.each([
    ["has been led away", "@send cow 60 64 40", ["cow 60 64 40"]],
    ["has gone to another dimension", "@send cow 8 64 2 nether", ["cow 8 64 2 nether"]],
    ["is in a chunk that is not loaded", "@send cow 5000 64 2", ["cow 5000 64 2"]],
    ["has died", "@kill cow", []],
  ])("leaves one that %s, and says so", async (_, line, wanted) => {
    const table = await penned();
    expect(table.say("/move 6 east entities", line, "/undo")).toContain("Left 1 entity");
    expect(herd(table)).toEqual(wanted);
    table.say("/redo", "/undo");
    expect(herd(table)).toEqual(wanted);
  });

  test("takes back one that has only strolled about, as it is now", async () => {
    const table = await penned();
    table.say("/move 6 east entities", "@send cow 11 64 5");
    bodies(table)[0].nameTag = "Daisy";
    table.say("/undo");
    expect([herd(table), bodies(table)[0].nameTag]).toEqual([[HOME], "Daisy"]);
  });

  test("that is turned turns its entities, paintings too, and its undo turns them back", async () => {
    const table = await penned(HOME, "painting 4.5 65.5 2.5");
    table.say("@fill gold_block 2 63 2 2 63 2", "@fill iron_block 4 63 2 4 63 2");
    const poses = () =>
      bodies(table)
        .map(({ typeId, location, rotation }) => [typeId, location, rotation.y])
        .sort();
    const original = structuredClone(poses());
    const { id } = bodies(table)[0];
    expect(table.say("/move 9 south entities preview", "/rotate 90", "/confirm")).toContain("2 entities");
    const turned = structuredClone(poses());
    const floors = bodies(table).map(({ location: { x, z } }) => table.id(`${Math.floor(x)} 63 ${Math.floor(z)}`));
    expect([floors, turned.map(([, , yaw]) => yaw), bodies(table)[0].id]).toEqual([
      ["gold_block", "iron_block"],
      [90, 90],
      id,
    ]);
    table.say("@restart", "/undo");
    expect(poses()).toEqual(original);
    table.say("/redo");
    expect(poses()).toEqual(turned);
  });
});

describe.each([
  ["moved twice", ["/move 6 east entities"], "8 63 2 10 66 3", ["/move 6 east entities"]],
  ["moved and then cut", ["/move 6 east entities"], "8 63 2 10 66 3", ["/cut entities"]],
  ["copied, and whose copy was moved", ["/stack 1 east entities"], "5 63 2 7 66 3", ["/move 6 east entities"]],
  ["copied, and whose copy was cut", ["/stack 1 east entities"], "5 63 2 7 66 3", ["/cut entities"]],
])("entities that were %s", (_, first, box, second) => {
  test.each([
    ["Alex", "Bea", "Alex", "Bea"],
    ["Alex", "Bea", "Bea", "Alex"],
    ["Bea", "Alex", "Alex", "Bea"],
    ["Bea", "Alex", "Bea", "Alex"],
  ])("are as they were after undos by %s and %s, and redos by %s and %s", async (...order) => {
    const table = await penned(HOME, "painting 4.5 65.5 2.5");
    const original = herd(table);
    table.say(...first, "@as Bea");
    table.on(box, ...second);
    const edited = herd(table);
    table.say(`@as ${order[0]}`, "/undo", "@restart", `@as ${order[1]}`, "/undo");
    expect(herd(table)).toEqual(original);
    table.say(`@as ${order[2]}`, "/redo", `@as ${order[3]}`, "/redo");
    expect(herd(table)).toEqual(edited);
    table.say(
      "/rollback Alex",
      "/rollback Bea",
      "/clearhistory",
      "/clearhistory Alex",
      "/clearhistory Bea",
      "/clearhistory Alex",
    );
    expect([herd(table), table.traces()]).toEqual([original, []]);
  });
});

describe("the first paste of a cut", () => {
  test("brings the entity, and the second a copy", async () => {
    const table = await penned();
    table.say("/cut entities", "@tp 10 64 0", "/paste", "@tp 20 64 0", "/paste");
    expect(herd(table)).toEqual(["cow 12.5 64 2.5", "cow 22.5 64 2.5"]);
    bodies(table)[0].nameTag = "Daisy";
    table.say("@restart", "/undo 3");
    expect([herd(table), bodies(table)[0].nameTag]).toEqual([[HOME], "Daisy"]);
  });

  test.each([
    ["has died", "@kill cow", []],
    ["has gone far away", "@send cow 5000 64 2", ["cow 5000 64 2"]],
  ])("is undone with its cut, and does not bring back one that %s", async (_, line, wanted) => {
    const table = await penned();
    expect(table.say("/cut entities", "@tp 10 64 0", "/paste", line, "/undo 2")).toContain("Left 1 entity");
    expect(herd(table)).toEqual(wanted);
  });

  test("keeps the entity when the cut is reverted, until it is undone itself", async () => {
    const table = await penned();
    table.say("/cut entities", "@tp 10 64 0", "/paste", "/revert 1");
    expect(herd(table)).toEqual(["cow 12.5 64 2.5"]);
    table.say("/revert 2");
    expect(herd(table)).toEqual([HOME]);
  });

  test("can be undone and made elsewhere, and then not be restored as a second entity", async () => {
    const table = await penned();
    table.say("/cut entities", "@tp 10 64 0", "/paste", "/undo", "@tp 20 64 0", "/paste", "/restore 2");
    expect(herd(table)).toEqual(["cow 22.5 64 2.5"]);
    table.say("/undo 3");
    expect(herd(table)).toEqual([HOME]);
  });

  test("carries it into another dimension and back", async () => {
    const table = await penned();
    table.say("/cut entities", "@tp 500 64 0 nether", "/paste");
    expect(herd(table)).toEqual(["cow 502.5 64 2.5 nether"]);
    table.say("@restart", "/undo 2");
    expect(herd(table)).toEqual([HOME]);
    table.say("/redo 2", "/revert 1", "/revert 2");
    expect(herd(table)).toEqual([HOME]);
  });

  test.each(["/flip up", "/flip east", "/rotate 90", "/rotate 270"])(
    "after %s lands where a copy's does",
    async (turn) => {
      const [cut, copied] = [await penned(), await penned()];
      cut.say("/cut entities", turn, "@tp 20 70 20", "/paste");
      copied.say("/copy entities", "@kill cow", turn, "@tp 20 70 20", "/paste");
      expect([herd(cut), herd(cut).length]).toEqual([herd(copied), 1]);
      cut.say("/undo 2");
      expect(herd(cut)).toEqual([HOME]);
    },
  );
});

describe("a rollback within a selection", () => {
  test("takes back the entities inside it, and no others", async () => {
    const table = await penned();
    table.say("/stack 2 east entities");
    expect(table.on("8 60 0 12 70 9", "/rollback Alex 30 selection")).toContain("1 entity");
    expect(herd(table)).toEqual([HOME, "cow 5.5 64 2.5"]);
    table.say("@restart", "/undo");
    expect(herd(table)).toHaveLength(3);
  });

  test("leaves one that was moved across its edge, and says so", async () => {
    const table = await penned();
    table.say("/move 30 east entities");
    expect(table.on("0 60 0 9 70 9", "/rollback Alex 30 selection")).toContain("Left 1 entity");
    expect(herd(table)).toEqual(["cow 32.5 64 2.5"]);
    table.on("0 60 0 40 70 9", "/rollback Alex 30 selection");
    expect(herd(table)).toEqual([HOME]);
  });
});

const STEPS: [command: string, before: string[]][] = [
  ["/move 6 east entities", []],
  ["/cut entities", []],
  ["/paste", ["/cut entities", "@tp 10 64 0"]],
  ["/undo", ["/cut entities"]],
  ["/undo", ["/stack 1 east entities"]],
];

test.each(STEPS)("%s after %j loses and doubles no entity, whichever call on one fails", async (command, before) => {
  const table = await penned(HOME, "painting 4.5 65.5 2.5");
  const original = herd(table);
  let failures = 0;
  for (const call of [
    "getEntities",
    "teleport",
    "remove",
    "addTag",
    "createFromWorld",
    "place",
    "setDynamicProperties",
  ]) {
    for (let nth = 1, reached = true; reached; nth++, failures++) {
      table.on("2 64 2 4 66 3", "@tp 0 64 0", ...before);
      table.game.failCall(nth, call);
      table.say(command);
      reached = table.game.clearFailures() === 0;
      table.say("/undo 9");
      expect(herd(table), `${call} ${nth}`).toEqual(original);
      table.say("/clearhistory");
    }
  }
  expect(failures).toBeGreaterThan(12);
});

test.each(STEPS)(
  "%s after %j loses none of 20 entities, at whichever tick the world restarts",
  async (command, before) => {
    const stands = Array.from({ length: 20 }, (_, n) => `armor_stand ${2.5 + (n % 3)} ${64 + (n % 2)} ${2 + n / 16}`);
    const table = await penned(...stands);
    const original = herd(table);
    let ticks = 1;
    for (let busy = true; busy; ticks += 1 + (ticks >> 1)) {
      table.on("2 64 2 4 66 3", "@tp 0 64 0", ...before, "/limits budget 2", `&${command}`, `@tick ${ticks}`);
      busy = !table.game.isIdle;
      table.say("@restart", "/limits budget 50", "/undo 9");
      expect(herd(table), `tick ${ticks}`).toEqual(original);
      table.say("/clearhistory");
      expect(table.traces()).toEqual([]);
    }
    expect(ticks).toBeGreaterThan(4);
  },
);

test("an undo saves only a few actions at a time, however many entities its edit has", async () => {
  const table = await penned(...Array.from({ length: 160 }, (_, n) => `armor_stand ${n % 16} 64 ${n >> 4}`));
  table.on("0 64 0 15 64 15", "/move 2 up entities");
  const records = Object.entries(table.game.properties()).filter(([key]) => /history\/[ae]\//.test(key));
  expect(Math.max(...records.map(([, text]) => String(text).length))).toBeLessThan(4000);
  expect(table.say("@restart", "@cost", "/undo")).toContain("160 entities");
  expect(Math.max(...table.game.tickCosts.map(({ clockMs }) => clockMs))).toBeLessThan(50);
});

test("an edit with a lost page of actions is refused, and can be erased", async () => {
  const table = await penned(...Array.from({ length: 40 }, () => HOME));
  table.say("/move 6 east entities");
  delete table.game.properties()["strata:history/a/1/1"];
  expect(table.say("@restart", "/undo")).toContain("damaged");
  table.say("/clearhistory");
  expect([herd(table), table.traces()]).toEqual([Array(40).fill("cow 8.5 64 2.5"), []]);
});

test("the redo of an interrupted move leaves the entities that it had not moved yet", async () => {
  const table = await penned();
  table.on("0 63 0 47 66 47", "/limits budget 5", "&/move 3 up entities");
  while (table.id("0 63 0") !== "air") table.say("@tick 1");
  expect(table.say("&@restart", "@idle")).toContain("interrupted");
  expect(table.say("/undo", "/redo")).not.toContain("entit");
  expect(herd(table)).toEqual([HOME]);
});

test("an undo from afar loads both chunks of an entity's way", async () => {
  const table = await penned("cow 2.5 64 15.5");
  table.at("2 64 15", "/move 2 south entities", "@tp 2000 64 0 the_end", "@tick 200");
  expect(table.say("/undo")).toMatch(/^Undid 1 edit.*1 entity/);
  table.say("@tp 0 64 0 overworld", "@idle");
  expect([herd(table), table.game.tickingAreas]).toEqual([["cow 2.5 64 15.5"], []]);
});
