// Of a long answer from the game only the ends of its runs are read.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { Game } from "../engine";
import { open } from "./harness";

type Box = [number, number, number, number, number, number];

const AREAS: [string, Box][] = [
  ["whole sections", [-16, 32, -16, 15, 47, 15]],
  ["parts of sections", [-11, 35, -13, 9, 50, 12]],
  ["one slice", [3, 32, -16, 3, 47, 15]],
];

/** Buries boxes of dirt and granite, which reach across the sides of sections and of every area. */
async function veined() {
  const world = await open();
  const place = fc.integer({ min: -22, max: 16 });
  const side = fc.integer({ min: 3, max: 11 });
  const veins = fc.sample(fc.tuple(place, fc.integer({ min: 28, max: 48 }), place, side, side, side), {
    seed: 5,
    numRuns: 60,
  });
  for (const [index, [x, y, z, wide, high, deep]] of veins.entries())
    world.game.run(`@fill ${index % 3 ? "dirt" : "granite"} ${x} ${y} ${z} ${x + wide} ${y + high} ${z + deep}`);
  return world;
}

function cellsHolding(game: Game, id: string, [x0, y0, z0, x1, y1, z1]: Box) {
  const cells: string[] = [];
  for (let x = x0; x <= x1; x++)
    for (let y = y0; y <= y1; y++)
      for (let z = z0; z <= z1; z++)
        if (game.blocks().idAt(x, y, z) === `minecraft:${id}`) cells.push(`${x} ${y} ${z}`);
  return cells;
}

/** Replaces a block by glass and undoes that. Returns how many cells that changed, and how many the edit read. */
async function replace(id: string, area: Box, listsMove = true) {
  const { game, run, hash } = await veined();
  const around: Box = [-24, 24, -24, 31, 63, 31];
  const [wanted, original] = [cellsHolding(game, id, area), hash(around.join(" "))];
  if (!listsMove) run(({ mc }) => void (mc.BlockVolumeBase.prototype.translate = () => {}));
  game.calls.clear();
  run(({ m, strata, d, box }, area, mask) => m.apply(strata.fillEdit(d, box(...area), "glass", { mask })), area, id);
  const read = game.calls.get("BlockLocationIterator.next") ?? 0;
  expect(cellsHolding(game, "glass", around)).toEqual(wanted);
  run(({ m }) => m.undo());
  expect(hash(around.join(" "))).toBe(original);
  return { changed: wanted.length, read };
}

test.each(AREAS)("a replace in %s changes exactly the cells that hold its block", async (_, area) => {
  for (const id of ["stone", "dirt"]) expect((await replace(id, area)).changed).toBeGreaterThan(50);
});

test.each(AREAS.slice(0, 2))("a replace in %s reads far fewer cells than it changes", async (_, area) => {
  const { changed, read } = await replace("dirt", area);
  expect(read).toBeGreaterThan(0);
  expect(read).toBeLessThan(changed / 2);
});

test("a replace is right in a game that does not move lists", async () => {
  const { changed, read } = await replace("dirt", AREAS[0][1], false);
  expect(read).toBeGreaterThan(changed / 2);
});
