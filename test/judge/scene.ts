import { Game, type GameVersion, type Vec } from "../engine";
import { type Box, boxAt, cellAt, eachCell, FACES, keyOf, plus } from "../engine/world/box";
import { EMPTY, permutationOf } from "../engine/world/palette";
import { generateLand } from "../support/land";
import { type Marks } from "../support/marks";
import { type Random } from "../support/random";
import { playLine, readOnce, REAL_BUILDS, REAL_LAND } from "./real-places";
import { type Sequence } from "./sequence";
import { MARKED_ENTITIES } from "./snapshot";

export type Scene = Pick<Sequence, "scene" | "area" | "dimension">;

const REAL_SHARE = 0.15;
/** How far beyond the area a step may reach. */
const MARGIN = 12;

/** Generated land across the edges of sections, or now and then a piece of a real place. */
export async function chooseScene(random: Random, marks: Marks, game: GameVersion): Promise<Scene> {
  const [isReal, isLand, share] = [random.chance(REAL_SHARE), random.chance(0.3), random.fraction()];
  const files = isLand ? REAL_LAND : REAL_BUILDS;
  if (isReal && files.length > 0) {
    const file = files[Math.floor(share * files.length)];
    return realScene(await Game.start({ packs: [], game }), file, isLand, random, marks);
  }
  const [x, z] = [0, 0].map(() => random.pick([0, 16]) - random.int(2, 12));
  const hasHangingSand = random.chance(0.12);
  const { lines, box } = generateLand({ seed: random.int(0, 2 ** 30), x, z, plots: 2, hasHangingSand, marks });
  const dimension = random.chance(0.8) ? "overworld" : random.pick(["nether", "the_end"] as const);
  return { scene: [...lines, ...entitiesIn(box, random)], area: box, dimension };
}

function entitiesIn({ min, max }: Box, random: Random): string[] {
  const place = (): Vec => ({
    x: random.int(min.x, max.x) + 0.5,
    y: random.int(63, 66),
    z: random.int(min.z, max.z) + 0.5,
  });
  return MARKED_ENTITIES.filter(() => random.chance(0.5)).map((type) => `@summon ${type} ${keyOf(place())}`);
}

/** The blocks near an area that lack a support or their other half. No undo could put those back. */
export function unheldIn(game: Game, area: Box): Vec[] {
  const { store, physics } = game.world.levels[game.player.dimension];
  return [...store.fragileCells(widened(area))].filter((at) => !physics.isStable(at));
}

/** The sand and gravel near an area that falls when it is disturbed. */
export function hangingIn(game: Game, area: Box): Vec[] {
  const { store } = game.world.levels[game.player.dimension];
  return [...store.fragileCells(widened(area))].filter(
    (at) => permutationOf(store.at(at)).falls && permutationOf(store.at(plus(at, FACES.down))).isReplaceable,
  );
}

function realScene(game: Game, file: string, isLand: boolean, random: Random, marks: Marks): Scene {
  const { size, cells } = readOnce(game, file);
  const corner = { x: random.int(-8, 7) - (size.x >> 1), y: isLand ? -64 : 64, z: random.int(-8, 7) - (size.z >> 1) };
  const isInteresting = (index: number): boolean => {
    const { isFragile, slots } = permutationOf(cells[index]);
    return cells[index] !== EMPTY && (isFragile || slots > 0) && corner.y + cellAt(size, index).y > 50;
  };
  let centre = random.int(0, cells.length - 1);
  for (let tries = 0; tries < 5000 && !isInteresting(centre); tries++) centre = random.int(0, cells.length - 1);
  const area = boxAt(plus(plus(corner, cellAt(size, centre)), { x: -5, y: -4, z: -5 }), { x: 11, y: 9, z: 11 });

  const scene: string[] = [];
  const add = (line: string): void => {
    scene.push(line);
    playLine(game, line);
  };
  add(`@load "${file}" ${keyOf(corner)}`);
  for (let unheld = unheldIn(game, area); unheld.length > 0; unheld = unheldIn(game, area)) {
    for (const at of unheld) add(`@fill air ${keyOf(at)} ${keyOf(at)}`);
  }
  for (const at of eachCell(area)) {
    const { slots, isSign } = permutationOf(game.world.levels.overworld.store.at(at));
    if (isSign) add(`@sign ${keyOf(at)} ${marks.text()}`);
    if (slots > 0) [`@take ${keyOf(at)}`, `@chest ${keyOf(at)} ${marks.stack()}`].forEach(add);
  }
  return { scene, area, dimension: "overworld" };
}

function widened({ min, max }: Box): Box {
  const margin = { x: MARGIN, y: MARGIN, z: MARGIN };
  return { min: plus(min, margin, -1), max: plus(max, margin) };
}
