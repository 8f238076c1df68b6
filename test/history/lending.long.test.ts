import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";

const AROUND = "-30 58 -30 40 76 40";
const SITE = "2 64 2 4 65 2";
const [HOME, PASTED] = ["2 64 2", "12 64 2"];

/** Where each container is that holds anything, and what it holds. */
function stores(table: Table): string[] {
  const found: string[] = [];
  for (let x = -8; x <= 30; x++)
    for (let y = 62; y <= 72; y++)
      for (let z = -8; z <= 30; z++)
        if (table.game.blocks().data({ x, y, z })?.items)
          found.push(`${x} ${y} ${z}: ${table.items(`${x} ${y} ${z}`)}`);
  return found;
}

async function furnished() {
  const table = await openTable();
  table.on(SITE, `@chest ${HOME} diamond 9`, "@fill gold_block 3 64 2 3 64 2", "@sign 4 64 2 Home");
  return { table, original: table.hash(AROUND) };
}

async function pasted() {
  const { table, original } = await furnished();
  table.say("/cut", "@tp 10 64 0", "/paste");
  return { table, original, edited: table.hash(AROUND) };
}

describe("a container that was cut and pasted", () => {
  test("goes back and forth as it is now, across restarts", async () => {
    const { table } = await pasted();
    table.say(`@take ${PASTED}`, `@chest ${PASTED} apple 2`, "@restart", "/undo");
    expect(stores(table)).toEqual([]);
    table.say("@restart", "/undo");
    expect([stores(table), table.value("@text 4 64 2")]).toEqual([[`${HOME}: apple 2`], "Home"]);
    table.say(`@chest ${HOME} bread 1`, "/redo", "@restart", "/redo");
    expect(stores(table)).toEqual([`${PASTED}: apple 2,bread 1`]);
  });

  test("is not filled again by the undo once someone has emptied it", async () => {
    const { table } = await pasted();
    table.say("@as Bea", `@steal ${PASTED}`, "@as Alex", "/undo 2");
    expect([stores(table), table.count("chest", AROUND)]).toEqual([[], 1]);
  });

  test("does not come back once someone has broken it", async () => {
    const { table } = await pasted();
    table.say("@as Bea", `@break ${PASTED}`, "@as Alex", "/undo 2");
    expect([table.count("chest", AROUND), table.id("3 64 2")]).toEqual([0, "gold_block"]);
  });

  test.each([
    [1, 2, 1, 2],
    [1, 2, 2, 1],
    [2, 1, 1, 2],
    [2, 1, 2, 1],
  ])("is never in two places under reverts of #%i and #%i, and restores of #%i and #%i", async (...ids) => {
    const { table, original, edited } = await pasted();
    for (const [step, id] of ids.entries()) {
      table.say(`/${step < 2 ? "revert" : "restore"} ${id}`, "@restart");
      expect(stores(table).length).toBeLessThanOrEqual(1);
      if (step % 2) expect(table.hash(AROUND), `step ${step}`).toBe(step === 1 ? original : edited);
    }
    table.say("/undo 6", "/clearhistory");
    expect([table.hash(AROUND), table.traces(), table.game.drops]).toEqual([original, [], []]);
  });

  test("is said to be kept when only its cut is reverted", async () => {
    const { table } = await pasted();
    expect(table.say("/revert 1")).toContain("Kept 2 blocks");
  });

  test("goes to the next paste after an undo, and a restore of the first does not double it", async () => {
    const { table, original } = await pasted();
    table.say(`@chest ${PASTED} apple 2`, "/undo", "@tp 20 64 0", "/paste", "/restore 2");
    expect(stores(table)).toEqual(["22 64 2: diamond 9,apple 2"]);
    table.say("/undo 3", `@take ${HOME}`, `@chest ${HOME} diamond 9`);
    expect(table.hash(AROUND)).toBe(original);
  });

  test("is copied by a second paste, whose undo takes only the copy", async () => {
    const { table, original } = await pasted();
    table.say("@tp 20 64 0", "/paste");
    expect(stores(table)).toEqual([`${PASTED}: diamond 9`, "22 64 2: diamond 9"]);
    table.say("/undo 3");
    expect(table.hash(AROUND)).toBe(original);
  });

  test("comes home through a later edit that covered it", async () => {
    const { table, original } = await pasted();
    table.say("@as Bea");
    table.at(PASTED, "/set glass", "@as Alex", "/undo 2", "@restart", "@as Bea", "/undo");
    expect(table.hash(AROUND)).toBe(original);
  });

  test("stays a plain part of its paste once the cut has aged out", async () => {
    const { table, edited } = await pasted();
    table.say("/limits stored 1000", "/undo");
    expect([table.say("/history").includes("#1 "), stores(table)]).toEqual([false, []]);
    table.say("/redo");
    expect(table.hash(AROUND)).toBe(edited);
  });

  test("is not doubled by its cut's undo once the paste has been erased", async () => {
    const { table } = await pasted();
    const keys = () => Object.keys(table.game.properties());
    table.say("/revert 1", "/clearhistory");
    expect([stores(table), keys().filter((key) => key.includes("history"))]).toEqual([[`${PASTED}: diamond 9`], []]);
  });

  test.each([
    ["onto its own place", ["@tp 0 64 0"]],
    ["one block along", ["@tp 1 64 0"]],
    ["turned", ["/rotate 90", "@tp 15 64 15"]],
    ["mirrored", ["/flip east", "@tp 15 64 15"]],
    ["upside down", ["/flip up", "@tp 15 68 15"]],
    ["in another dimension", ["@tp 10 64 0 nether"]],
  ])("%s lies as a copy would, and comes home", async (_, lines) => {
    const [{ table, original }, { table: copied }] = [await furnished(), await furnished()];
    table.say("/cut", ...lines, "/paste");
    copied.say("/copy", "/set air", ...lines, "/paste");
    const [edited, [place]] = [table.hash(AROUND), stores(table)[0].split(":")];
    expect(edited).toBe(copied.hash(AROUND));
    table.say("/undo 2", "@restart", "/redo 2");
    expect(table.hash(AROUND)).toBe(edited);
    table.say(`@take ${place}`, `@chest ${place} apple 2`, "/undo 2", "@tp 0 64 0 overworld");
    expect(stores(table)).toEqual([`${HOME}: apple 2`]);
    table.say(`@take ${HOME}`, `@chest ${HOME} diamond 9`);
    expect([table.hash(AROUND), table.game.drops]).toEqual([original, []]);
  });

  test.each([
    ["/paste", []],
    ["/undo", ["/paste"]],
    ["/redo", ["/paste", "/undo"]],
  ])("exists once at whichever tick of %s the world restarts, or save fails", async (command, before) => {
    const { table, original } = await furnished();
    const prepare = () => table.on(SITE, "/clearhistory", "@tp 0 64 0", "/cut", "@tp 10 64 0", ...before);
    for (let ticks = 0, busy = true; busy; ticks++) {
      prepare();
      table.say("/limits budget 1", `&${command}`, `@tick ${ticks}`);
      busy = !table.game.isIdle;
      table.say("@restart", "/limits budget 50", "/undo 2");
      expect(table.hash(AROUND), `tick ${ticks}`).toBe(original);
    }
    for (let nth = 1, reached = true; reached; nth++) {
      prepare();
      table.say(`@fail ${nth} setDynamicProperties`, command);
      reached = table.game.clearFailures() === 0;
      table.say("/undo 2");
      expect(table.hash(AROUND), `save ${nth}`).toBe(original);
    }
  });
});

describe("a turned move", () => {
  test.each(["/rotate 90", "/rotate 180", "/flip east"])(
    "with %s takes containers back as they are now",
    async (turn) => {
      const { table, original } = await furnished();
      table.say("/move 9 south preview", turn, "/confirm");
      const [edited, [place]] = [table.hash(AROUND), stores(table)[0].split(":")];
      table.say("/undo");
      expect(table.hash(AROUND)).toBe(original);
      table.say("@restart", "/redo");
      expect(table.hash(AROUND)).toBe(edited);
      table.say("@as Bea", `@steal ${place}`, `@chest ${place} apple 2`, "@as Alex", "/undo");
      expect([stores(table), table.value("@text 4 64 2")]).toEqual([[`${HOME}: apple 2`], "Home"]);
    },
  );

  test("on the spot swaps two containers, and swaps them back", async () => {
    const table = await openTable();
    table.on("2 64 2 4 64 4", "@chest 2 64 2 diamond 9", "@chest 4 64 4 apple 2");
    table.say("/move 1 up preview", "/rotate 180", "/confirm");
    expect(stores(table)).toEqual(["2 65 2: apple 2", "4 65 4: diamond 9"]);
    table.say("@take 2 65 2", "/undo");
    expect(stores(table)).toEqual(["2 64 2: diamond 9"]);
  });

  test("keeps what is put into a chest at any tick while it runs", async () => {
    const { table } = await furnished();
    let deposits = 0;
    for (let ticks = 0; table.id(HOME) === "chest"; ticks++) {
      table.on(SITE, "/limits budget 1", "/move 9 south preview", "/rotate 90", "&/confirm", `@tick ${ticks}`);
      if (table.id(HOME) !== "chest") break;
      table.say("@as Bea", `&@use ${HOME}`, `@chest ${HOME} diamond 1`, "@idle", "@as Alex");
      expect(
        stores(table).map((store) => store.split(": ")[1]),
        `tick ${ticks}`,
      ).toEqual([`diamond ${9 + ++deposits}`]);
      table.say("/undo");
    }
    expect(deposits).toBeGreaterThan(2);
  });
});

test.each([
  ["a move", ["/move 20 south"]],
  ["a turned move", ["/move 20 south preview", "/rotate 90", "/confirm"]],
  ["a cut and paste", ["/cut", "@tp 0 64 20", "/paste"]],
])(
  "a rollback of the old site of %s says that it keeps the containers, until the new site follows",
  async (_, lines) => {
    const { table, original } = await furnished();
    table.say(...lines);
    expect(table.on("0 60 0 9 70 9", "/rollback Alex 30 selection")).toContain("Kept 2 blocks");
    expect([table.id("3 64 2"), stores(table).length]).toEqual(["gold_block", 1]);
    table.on("0 60 10 9 70 30", "/rollback Alex 30 selection");
    expect(table.hash(AROUND)).toBe(original);
  },
);

describe("a container that was cut, turned by any angle and pasted", () => {
  test.each([["/rotate 45"], ["/scale 2"], ["/flip up", "/rotate 30", "/flip up", "/rotate 100"]])(
    "after %s exists once, and goes back as it is now",
    async (...turns) => {
      const { table } = await furnished();
      table.say("/cut", ...turns, "@tp 15 65 12", "/paste");
      const [store] = stores(table);
      const at = store.split(":")[0];
      expect(table.say("@restart", "/revert 1")).toContain("Kept");
      expect(stores(table)).toEqual([`${at}: diamond 9`]);
      table.say("/undo", `@take ${at}`, `@chest ${at} apple 2`, "/undo 2");
      expect([stores(table), table.value("@text 4 64 2")]).toEqual([[`${HOME}: apple 2`], "Home"]);
      table.say("/redo 2");
      expect([stores(table), table.game.drops]).toEqual([[`${at}: apple 2`], []]);
    },
  );
});

test("a container that was cut and pasted twice ends in its last place, in whichever order all is redone", async () => {
  const { table } = await pasted();
  table.say("@as Bea operator");
  table.at(PASTED, "@tp 10 64 0", "/cut", "@tp 20 64 0", "/paste", "/undo 2", "@as Alex", "/undo 2");
  expect(table.say("@as Bea", "/redo 2")).toContain("Kept 1 block");
  table.say("@as Alex", "/redo 2");
  expect(stores(table)).toEqual(["22 64 2: diamond 9"]);
});

test("a move at any angle takes a container and a sign along, and its undo takes them back as they are", async () => {
  const { table } = await furnished();
  table.say("/move 9 east preview", "/rotate 45", "/confirm");
  const [at] = stores(table).map((store) => store.split(":")[0]);
  table.say(`@take ${at}`, `@chest ${at} apple 2`, "@restart", "/undo");
  expect([stores(table), table.value("@text 4 64 2")]).toEqual([[`${HOME}: apple 2`], "Home"]);
  table.say("/redo");
  expect([stores(table), table.count("standing_sign", AROUND), table.game.drops]).toEqual([[`${at}: apple 2`], 1, []]);
});

describe("a paste that is redone before an older move has been", () => {
  test("undone again waits for the chest that the move has taken, and says so", async () => {
    const { table } = await furnished();
    table.say("@as Bea operator");
    table.at(HOME, "/move 5 south", "/undo", "@as Alex");
    table.say("/cut", "@tp 10 64 0", "/paste", "/undo 2", "@as Bea", "/redo", "@as Alex", "/redo");
    expect(table.say("/redo")).toContain("Kept 1 block");
    expect(stores(table)).toEqual(["2 64 7: diamond 9"]);
    table.say("/undo 2", "@as Bea", "/undo", "@as Alex", "/redo 2");
    expect(stores(table)).toEqual([`${PASTED}: diamond 9`]);
  });

  test("redone does not take the chest that the move will replace", async () => {
    const table = await openTable();
    table.say(`@chest ${HOME} diamond 9`, "@chest 2 64 4 emerald 5", "@as Bea operator");
    table.on("2 64 2 2 64 4", "/move 2 north", "@as Alex");
    table.at(HOME, "@tp 0 64 0", "/cut", "@tp 10 64 0", "/paste");
    const edited = stores(table);
    expect(edited).toEqual(["2 64 0: diamond 9", `${PASTED}: emerald 5`]);
    table.say("/undo 2", "@as Bea", "/undo", "@as Alex", "/redo 2", "@as Bea", "/redo");
    expect(stores(table)).toEqual(edited);
  });
});
