import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { buildPack, ensurePack } from "../../tools/pack";
import { type Fault, FAULTS, Game, type GameOptions, type Quirks } from "../engine";
import { scratch } from "../tools/scratch";

let pack: string;
beforeAll(async () => {
  pack = await buildPack({ entry: join(__dirname, "pack.ts"), outDir: join(scratch(), "selftest") });
});

async function start(options: Partial<GameOptions> = {}) {
  const game = await Game.start({ packs: [pack], ...options });
  onTestFinished(() => game.dispose());
  return game;
}

function traces(game: Game) {
  return {
    blocks: game.blocks().hash({ x: -26, y: 60, z: -26 }, { x: 20, y: 105, z: 20 }),
    structures: [...game.structures.keys()],
    properties: { ...game.properties() },
    areas: game.tickingAreas.map((area) => area.id),
    drops: game.drops.length,
    rules: { ...game.world.gameRules },
  };
}

const ALL_WELL = "Edit and undo: chest ok, sign ok, door ok, waterlogged stair ok, no drops";
const SAVED_WELL = "Saved history: 512 mixed blocks ok";
const TRIPS_WELL = [ALL_WELL, SAVED_WELL, ALL_WELL.replace("Edit and undo", "Tracked transaction")];

const FINDINGS: [keyof Quirks, string, string, string][] = [
  ["captureUnloadedThrows", "1.", "throws", "gives air"],
  ["sameBlockKeepsData", "2.", "keeps the old data", "replaces its data"],
  ["editedCellKeepsData", "3.", "keeps its data", "drops its data"],
  ["writesKeepWater", "4.", "a fill keeps it, a placement keeps it", "a fill clears it, a placement clears it"],
  ["fillReportsUnchanged", "5.", "includes unchanged", "omits unchanged"],
  ["fillCapCountsBox", "6.", "bounding box", "entries"],
  ["mirrorFirst", "7.", "reverses x, and the mirror comes first", "reverses z, and the rotation comes first"],
  ["overlapCountsTwice", "8.", "count twice", "count once"],
  ["labelsTakeSlots", "10.", "take a slot", "take no slot"],
  ["oldStateWins", "12.", "red_wool; of two mirrored names the old one wins", "the new one wins"],
  ["breaksLater", "13.", "breaks later", "breaks within the write"],
  ["unevenTicks", "19.", ": uneven, from 4", ": even"],
  ["fillUpdatesEachCell", "20.", "FAULTY, they are told after each cell", "are told at its end"],
  ["filtersMatchFamilies", "21.", "FAULTY, stone matches granite, dirt matches coarse_dirt", "only that type"],
];

test.each([true, false])("reports each quirk when all are %s, and leaves nothing behind", async (value) => {
  const game = await start({ quirks: Object.fromEntries(FINDINGS.map(([quirk]) => [quirk, value])) });
  const before = traces(game);
  const lines = [...game.run("/scriptevent test:run").chat, ...game.run("@submit").chat];
  for (const [, number, whenTrue, whenFalse] of FINDINGS) {
    expect(lines.findLast((line) => line.startsWith(number))).toContain(value ? whenTrue : whenFalse);
  }
  expect(lines.slice(1, 4)).toEqual(TRIPS_WELL);
  expect(traces(game)).toEqual(before);
  expect(game.logs).toEqual([]);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])("tells the quirks of seed %i apart, in the Nether", async (quirks) => {
  const game = await start({ quirks });
  game.run("@tp 0 64 0 nether");
  const before = traces(game);
  const lines = [...game.run("/scriptevent test:run").chat, ...game.run("@submit").chat];
  for (const [quirk, number, whenTrue, whenFalse] of FINDINGS) {
    expect(lines.findLast((line) => line.startsWith(number))).toContain(game.quirks[quirk] ? whenTrue : whenFalse);
  }
  expect(lines.slice(1, 4)).toEqual(TRIPS_WELL);
  expect(traces(game)).toEqual(before);
});

test.each([
  [{}, /^11.*: right$/],
  [{ game: "oldest" }, /^18.*: can be searched and moved$/],
  [{ quirks: { bigIntPrinting: "cut" } }, /^11.*: FAULTY, cut short \(1009 digits for 1024\)/],
  [{ quirks: { bigIntPrinting: "padded" } }, /^11.*: FAULTY, padded \(1054 digits for 1024\)/],
  [{ game: "oldest" }, /^14.*: right$/],
  [{ game: "oldest", quirks: { filteredFillsWrong: true } }, /^14.*: FAULTY, with \d+ of 192 cells wrong/],
  [{ game: "oldest", quirks: { filteredFillsWrong: true } }, /^20.*: are told at its end/],
  [{ game: "oldest", quirks: { filteredFillsWrong: true, fillUpdatesEachCell: true } }, /^20.*: FAULTY/],
  [{ game: "oldest" }, /^16.*: has none; lacks getPackSettings.*cloneBlocks$/],
  [{ game: "newest" }, /^16.*: has getPackSettings.*cloneBlocks; lacks none$/],
] as const)("in the game %j it reports %s, and nothing is left behind", async (options, line) => {
  const game = await start(options);
  const before = traces(game);
  const { chat } = game.run("/scriptevent test:alone");
  expect(chat).toContainEqual(expect.stringMatching(line));
  expect(chat.slice(1, 4)).toEqual(TRIPS_WELL);
  expect(traces(game)).toEqual(before);
});

test("changes no block far from its area where filtered fills are wrong", async () => {
  const game = await start({ game: "oldest", quirks: { filteredFillsWrong: true } });
  const hash = () => game.blocks().hash({ x: -41, y: -64, z: -41 }, { x: 25, y: 319, z: 25 });
  const before = hash();
  expect(game.run("/scriptevent test:alone").chat).toContain("6. The fill limit: counts a list's entries");
  expect(hash()).toBe(before);
});

/** Starts the self-test, and stops at the tick in which the second history has its copy of the records. */
function runUntilCopied(game: Game) {
  game.run("&/scriptevent test:alone");
  const copies = () => Object.keys(game.properties()).filter((id) => id.startsWith("strata_selftest_0001:"));
  for (let tick = 0; tick < 200 && copies().length === 0; tick++) game.tick();
  expect(copies()).not.toEqual([]);
  return copies();
}

test("undoes from the saved text, and notices when that is wrong", async () => {
  const game = await start();
  const properties = game.properties() as Record<string, string>;
  const copies = runUntilCopied(game);
  for (const id of copies) properties[id] = properties[id].replaceAll("minecraft:andesite", "minecraft:obsidian");
  expect(game.run("@idle").chat).toContainEqual(expect.stringMatching(/^Saved history: FAILED.*not restored/));
});

test("removes the saved history of a run that a restart cut short", async () => {
  const game = await start();
  runUntilCopied(game);
  game.restart();
  expect(game.run("/scriptevent test:alone").chat).toContain(SAVED_WELL);
  expect(traces(game)).toMatchObject({ structures: [], areas: [] });
  expect(Object.keys(game.properties())).toEqual([]);
});

test("says what it cannot see, and opens no form without a player", async () => {
  const game = await start();
  const { chat } = game.run("/scriptevent test:alone");
  expect(chat.join("\n")).toMatch(/crash.*restart: a script cannot see.*\n10\. Form labels: not tested/);
  expect(game.run("@form").value).toBeFalsy();
});

test("reports before the form is answered, and takes a closed form or a player who leaves", async () => {
  const game = await start();
  expect(game.run("/scriptevent test:run").chat.at(-1)).toMatch(/^Microseconds/);
  expect(game.run("@close").chat).toEqual(["10. Form labels: not tested, as the form was not submitted"]);
  game.play("/scriptevent test:run\n@leave\n@idle");
  expect(game.logs).toEqual([]);
});

test.each([{}, { chargeFactor: 4 }, { quirks: { pricesDiffer: true } }])(
  "recovers the charges of the game %j, without a long tick",
  async (options: Partial<GameOptions>) => {
    const game = await start(options);
    const line = game.run("/scriptevent test:alone").chat.at(-1)!;
    const { prices } = game;
    const charges = {
      getBlock: prices.getBlock,
      "set a block": prices.setBlock,
      getter: prices.call,
      "fill/cell": prices.fillCell,
      "capture/cell": prices.captureCell,
      "place/cell": prices.placeCell,
      search: prices.search + prices.filterEntry,
      "filter/name": prices.filterEntry,
      "scan/cell": prices.scanCell,
      "scan a list/cell": prices.scanListEntry,
      "copy/cell": prices.copyCell,
      "list/entry": prices.listEntry,
      "list structures": prices.call,
      "property/byte": prices.propertyByte,
    };
    for (const [name, charge] of Object.entries(charges)) {
      const ratio = Number(new RegExp(`${name} ([\\d.]+)`).exec(line)?.[1]) / (charge * (options.chargeFactor ?? 1));
      expect(ratio, `${name} in ${line}`).toBeGreaterThan(0.9);
      // The loop around the cheapest calls costs as much as they do.
      expect(ratio, `${name} in ${line}`).toBeLessThan(charge === prices.call ? 3 : 1.6);
    }
    expect(Math.max(...game.tickCosts.map((tick) => tick.engineMs))).toBeLessThan(25);
  },
);

const FAULT_LINES: Record<Fault, RegExp> = {
  returnedListsThrow: /^18.*: FAULTY, a search of it throws/,
  returnedListsAreEmpty: /^18.*: FAULTY, a search of it finds nothing/,
  searchesTakeListsAsBoxes: /^23.*: FAULTY, a search takes other cells/,
  fillsTakeListsAsBoxes: /^23.*: FAULTY, a fill takes other cells/,
  filtersIgnoreStates: /^22.*: FAULTY/,
  emptyCellsPlaceAir: /^24.*: FAULTY/,
  capturesLoseData: /^25.*: FAULTY/,
};

test.each(FAULTS)("names the fault %s, runs to its end and harms nothing around it", async (fault) => {
  const game = await start({ faults: [fault] });
  const hash = () => game.blocks().hash({ x: -41, y: 40, z: -41 }, { x: 25, y: 120, z: 25 });
  game.run("@fill dirt 4 100 4 20 110 20");
  const before = { ...traces(game), blocks: hash() };
  const { chat } = game.run("/scriptevent test:alone");
  expect(chat).toContainEqual(expect.stringMatching(FAULT_LINES[fault]));
  const isWorkedAround = fault.startsWith("returnedLists");
  expect(chat.some((line) => line.endsWith("Strata works around this"))).toBe(isWorkedAround);
  const refusals = TRIPS_WELL.map(() => expect.stringMatching(/: FAILED \(Strata will not edit here, because/));
  expect(chat.slice(1, 4)).toEqual(isWorkedAround ? TRIPS_WELL : refusals);
  expect(chat.at(-1)).toMatch(/^Microseconds/);
  expect({ ...traces(game), blocks: hash() }).toEqual(before);
});

test.each(["Area", "List", "CompoundBlockVolume", "Selection"])(
  "notices when trackBlockChange%s tracks nothing",
  async (kind) => {
    const broken = join(scratch(), "broken");
    cpSync(pack, broken, { recursive: true });
    const script = join(broken, "scripts", "main.js");
    const method = new RegExp(`^  trackBlockChange${kind}\\(.*\\) \\{$`, "gm");
    writeFileSync(script, readFileSync(script, "utf8").replace(method, "$& return true;"));
    const { chat } = (await start({ packs: [broken] })).run("/scriptevent test:alone");
    expect(chat.slice(1, 4)).toEqual([ALL_WELL, SAVED_WELL, expect.stringMatching(/^Tracked transaction: FAILED/)]);
  },
);

test("finds no fault in a sound game, and leaves doTileDrops off if it was", async () => {
  const game = await start();
  game.world.gameRules.doTileDrops = false;
  expect(game.run("/scriptevent test:alone").chat.join("\n")).not.toMatch(/FAULTY|FAILED|DROPS/);
  expect(game.world.gameRules.doTileDrops).toBe(false);
});

describe("from the console, with nobody online", () => {
  async function typed(line: string, prepare?: (game: Game) => void) {
    const game = await start({ packs: [await ensurePack()], empty: true });
    prepare?.(game);
    game.run(`@console ${line}`);
    expect([game.tickingAreas, [...game.structures.keys()], game.drops]).toEqual([[], [], []]);
    return game.logs.slice(1).map(({ text }) => text.replace("[Strata] server: ", ""));
  }

  test.each([
    ["/selftest", "-8 288 -8"],
    ["/selftest 900 100 -900", "904 112 -904"],
  ])("%s loads its place, reports to the log and lets the place go", async (line, place) => {
    const report = await typed(line);
    expect(report.slice(0, 4)).toEqual([`Strata self-test, in the air at ${place}`, ...TRIPS_WELL]);
    expect(report.join("\n")).not.toMatch(/FAILED|could not be tried/);
  });

  test.each([
    ["/selftest 0 0 0", "open sky"],
    ["/selftest 0 5000 0", "open sky"],
    ["/selftest 20000000 100 0", "within 16,000,000 blocks"],
  ])("%s is refused", async (line, reason) => {
    expect(await typed(line)).toEqual([expect.stringContaining(reason)]);
  });

  test("gives up on a place that never loads", async () => {
    expect(await typed("/selftest", (game) => game.stallAreas(1))).toEqual([expect.stringContaining("did not load")]);
  });
});

test("refuses where there is no room, and changes nothing", async () => {
  const game = await start();
  game.run("@fill dirt -30 66 -30 20 110 20");
  const before = traces(game);
  expect(game.run("/scriptevent test:run").chat).toEqual([expect.stringContaining("open sky")]);
  expect(traces(game)).toEqual(before);
});

test("goes around a build and another player", async () => {
  const game = await start();
  game.play("@chest -4 84 -4 diamond 3\n@as Bea\n@tp -4 84 12\n@as Alex");
  const before = traces(game);
  const { chat } = game.run("/scriptevent test:alone");
  expect(chat.slice(0, 2)).toEqual([expect.stringContaining("-8 80 -24"), ALL_WELL]);
  expect(traces(game)).toEqual(before);
});

test("keeps a block that someone places in its area between two checks", async () => {
  const game = await start();
  game.play("&/scriptevent test:alone\n@tick 90\n@place -4 84 -4 dirt");
  expect(game.run("@idle").chat.at(-1)).toContain("Something entered the test area");
  expect(game.blocks().idAt(-4, 84, -4)).toBe("minecraft:dirt");
});

test("lets nobody build on an experiment, with which the block would be removed", async () => {
  const game = await start();
  game.run("&/scriptevent test:alone");
  while (game.blocks().idAt(-4, 83, -4) === "minecraft:air") game.tick();
  game.run("@place -4 84 -4 dirt");
  expect(game.blocks().idAt(-4, 84, -4)).toBe("minecraft:air");
  expect(game.run("@idle").chat.slice(1, 4)).toEqual(TRIPS_WELL);
  game.run("@place -4 84 -4 dirt");
  expect(game.blocks().idAt(-4, 84, -4)).toBe("minecraft:dirt");
});

test("finishes and cleans up when the player travels away", async () => {
  const game = await start();
  const before = traces(game);
  game.play("&/scriptevent test:alone\n@tick 6\n@tp 5000 64 5000");
  expect(game.run("@idle").chat.join()).not.toContain("FAILED");
  expect(traces(game)).toEqual(before);
});

test("runs once at a time", async () => {
  const game = await start();
  game.run("&/scriptevent test:alone");
  const { chat } = game.run("/scriptevent test:alone");
  expect(chat.filter((line) => line.includes("already running"))).toHaveLength(1);
  expect(chat.filter((line) => line === ALL_WELL)).toHaveLength(1);
});

test.each([
  ...[1, 2, 3, 4, 5, 6, 8, 12].map((nth) => [nth, "fillBlocks"] as const),
  ...[1, 2, 3, 4, 5].flatMap((nth) => ["place", "createFromWorld", "delete"].map((call) => [nth, call] as const)),
  ...["setText", "setItem", "createTickingArea", "removeTickingArea", "saveAs"].map((call) => [1, call] as const),
  ...[1, 3, 6, 9].map((nth) => [nth, "setDynamicProperties"] as const),
  [2, "setDynamicProperty"] as const,
])("leaves nothing behind when call %i of %s fails", async (nth, call) => {
  const game = await start();
  const before = traces(game);
  game.failCall(nth, call);
  game.run("/scriptevent test:alone");
  expect(game.clearFailures()).toBe(0);
  expect(traces(game)).toEqual(before);
  expect(game.run("/scriptevent test:alone").chat.slice(1, 4)).toEqual(TRIPS_WELL);
});
