import { expect, test } from "vitest";
import { ensurePack } from "../../tools/pack";
import { type Vec } from "../engine";
import { eachCell, keyOf, plus } from "../engine/world/box";
import { writeProbe } from "../engine/tests/harness";
import { describe as described, Snapshot } from "../judge/snapshot";
import { Random } from "../support/random";
import { openTable, type Table } from "../support/table";

/** The corner at which eight sections meet. */
const PLOT = { min: { x: 12, y: 61, z: 12 }, max: { x: 19, y: 68, z: 19 } };
const AROUND = "4 52 4 27 76 27";
const GROUND = ["minecraft:stone", "minecraft:dirt", "minecraft:oak_planks"];
const CUSTOM = [0, 1, 2, 3, 4].map((index) => `t:thing_${index}`);
const FACES = ["up", "down", "north", "south", "east", "west", "side"];

/** A pack of blocks that each need some faces of some blocks, the pack's own among them. */
function randomPack(random: Random): string {
  const files = CUSTOM.map((identifier) => {
    const conditions = Array.from({ length: random.int(1, 2) }, () => ({
      allowed_faces: random.shuffled(FACES).slice(0, random.int(1, 3)),
      block_filter: random.shuffled([...GROUND, ...CUSTOM]).slice(0, random.int(2, 5)),
    }));
    const components = { "minecraft:placement_filter": { conditions }, "minecraft:collision_box": random.chance(0.5) };
    return [
      `blocks/${identifier.slice(2)}.json`,
      JSON.stringify({ "minecraft:block": { description: { identifier }, components } }),
    ];
  });
  return writeProbe("", Object.fromEntries(files));
}

/** Scatters ground, and then custom blocks wherever the engine lets them stand. */
function furnish(table: Table, random: Random): void {
  const [blocks, { physics }] = [table.game.blocks(), table.game.world.levels.overworld];
  for (const cell of eachCell(PLOT)) blocks.set(cell, random.chance(0.2) ? random.pick(GROUND) : "air");
  for (let round = 0; round < 3; round++) {
    for (const cell of random.shuffled([...eachCell(PLOT)])) {
      if (blocks.get(cell).id !== "minecraft:air" || random.chance(0.5)) continue;
      blocks.set(cell, random.pick(CUSTOM));
      if (!physics.isStable(cell)) blocks.set(cell, "air");
    }
  }
}

function randomEdit(table: Table, random: Random): string {
  const spot = (): Vec => plus(PLOT.min, { x: random.int(0, 5), y: random.int(0, 5), z: random.int(0, 5) });
  const from = spot();
  const box = `${keyOf(from)} ${keyOf(plus(from, { x: random.int(0, 3), y: random.int(0, 3), z: random.int(0, 3) }))}`;
  const lines = random.pick([
    ["/set air"],
    [`/set ${random.pick(["glass", "dirt", "sand"])}`],
    [`/set "${random.pick(CUSTOM)}"`],
    [`/move ${random.int(1, 3)} ${random.pick(["up", "east", "north"])}`],
    [`@tp ${keyOf(from)}`, "/copy", "/rotate 90", `@tp ${keyOf(spot())}`, "/paste"],
  ]);
  return `${box}: ${table.on(box, ...lines)}\n`;
}

/** The blocks that stand against their rules, only because nothing has updated them since they were placed. */
function unheldCells({ game }: Table): string[] {
  const around = { min: plus(PLOT.min, { x: -3, y: -3, z: -3 }), max: plus(PLOT.max, { x: 4, y: 4, z: 4 }) };
  return [...eachCell(around)].filter((cell) => !game.world.levels.overworld.physics.isStable(cell)).map(keyOf);
}

function expectWorld(table: Table, wanted: Snapshot, said: string, mayWait: string[] = []): void {
  const waits = ({ at }: { at: Vec }) => mayWait.includes(keyOf(at)) && / waits? for a support/.test(said);
  const differences = wanted.differences(new Snapshot(table.game)).filter((cell) => !waits(cell));
  expect(
    differences.map(({ at, before, after }) => `${keyOf(at)}: ${described(after)} for ${described(before)}`),
    said,
  ).toEqual([]);
}

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
  "blocks with random placement rules all come back, with seed %i",
  async (seed) => {
    const random = new Random("custom blocks", seed);
    const table = await openTable({
      packs: [await ensurePack(), randomPack(random)],
      quirks: { breaksLater: seed % 2 === 0 },
    });
    furnish(table, random);
    const original = new Snapshot(table.game);
    expect(CUSTOM.reduce((sum, id) => sum + Number(table.count(id, AROUND)), 0)).toBeGreaterThan(40);
    const players = ["Alex", "Bea", "Cy"];
    for (const player of players) {
      table.say(`@as ${player}`);
      const before = new Snapshot(table.game);
      const said = randomEdit(table, random);
      const [edited, unheld] = [new Snapshot(table.game), unheldCells(table)];
      expectWorld(table, before, said + table.say("/undo"));
      expectWorld(table, edited, said + table.say("/redo"), unheld);
    }
    expectWorld(
      table,
      original,
      random
        .shuffled(players)
        .map((player) => table.say(`@as ${player}`, "/undo"))
        .join("\n"),
    );
    expect(table.game.logs).toEqual([]);
  },
);
