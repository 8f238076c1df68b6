import { type Quirks } from "../quirks";
import { type GameVersion } from "../version";
import { type Box, contains, eachCell, indexIn, keyOf, sizeOf, type Vec } from "./box";
import { CellList } from "./cells";
import { type Level } from "./level";
import { type Cell, cellOf, hasWater, type Permutation, permutationOf } from "./palette";
import { Touch } from "./physics";

/** Whether a filter accepts a cell. */
export type Accepts = (cell: Cell) => boolean;

/** Fills the accepted cells of a box or a list, erasing their contents without drops, and returns the game's result. */
export function fillCells(
  level: Level,
  volume: Box | Vec[],
  block: Permutation,
  accepts: Accepts | undefined,
  { quirks, version }: { quirks: Quirks; version: GameVersion },
): CellList {
  const { store } = level;
  // Nobody has described the fault that 1.26.40 fixed. Here the filter's answer is reversed in every other cell.
  const isFaulty = quirks.filteredFillsWrong && version === "oldest";
  const write = (x: number, y: number, z: number, old: Cell): number => {
    if (accepts && accepts(old) === (isFaulty && (x + y + z) % 2 !== 0)) return Touch.none;
    const cell = cellOf(block, quirks.writesKeepWater && hasWater(old));
    const keepsData = quirks.sameBlockKeepsData && permutationOf(old).id === block.id;
    store.set(x, y, z, cell, keepsData ? store.dataAt({ x, y, z }) : undefined);
    return cell === old ? Touch.written : Touch.changed;
  };
  const leastReported = quirks.fillReportsUnchanged ? Touch.written : Touch.changed;

  if (quirks.fillUpdatesEachCell) {
    const cells = Array.isArray(volume) ? inHashOrder(volume) : [...eachCell(volume)];
    const isReported = (at: Vec): boolean => {
      const touch = write(at.x, at.y, at.z, store.at(at));
      if (touch !== Touch.none) level.physics.settleCell(at, touch);
      return touch >= leastReported;
    };
    return new CellList(cells.filter(isReported));
  }

  if (Array.isArray(volume)) {
    const touches = volume.map((at) => write(at.x, at.y, at.z, store.at(at)));
    let byKey: Map<string, number> | undefined;
    const touch = (at: Vec): number => {
      byKey ??= new Map(volume.map((cell, i) => [keyOf(cell), touches[i]]));
      return byKey.get(keyOf(at)) ?? Touch.none;
    };
    level.physics.settle({ cells: volume, touch });
    return new CellList(volume.filter((_, i) => touches[i] >= leastReported));
  }

  const { min, max } = volume;
  const old = store.read(volume);
  const touches = new Uint8Array(old.length);
  const dependsOnOld =
    accepts !== undefined ||
    (quirks.writesKeepWater && block.holdsWater) ||
    (quirks.sameBlockKeepsData && store.readData(volume).size > 0);
  if (dependsOnOld) {
    for (let y = min.y, i = 0; y <= max.y; y++) {
      for (let z = min.z; z <= max.z; z++)
        for (let x = min.x; x <= max.x; x++, i++) touches[i] = write(x, y, z, old[i]);
    }
  } else {
    const cell = cellOf(block);
    store.fill(volume, cell);
    for (let i = 0; i < old.length; i++) touches[i] = old[i] === cell ? Touch.written : Touch.changed;
  }
  level.physics.settle({ cells: volume, touch: touchIn(volume, touches) });
  if (!quirks.fillReportsUnchanged) for (let i = 0; i < touches.length; i++) touches[i] &= Touch.changed;
  return new CellList({ box: volume, marks: touches });
}

/** The game's list is a hash set, so its order follows from its cells and not from how it was made. */
function inHashOrder(cells: Vec[]): Vec[] {
  const hashOf = ({ x, y, z }: Vec): number =>
    Math.imul(Math.imul(x, 73856093) ^ Math.imul(y, 19349663) ^ Math.imul(z, 83492791), 0x9e3779b1);
  return [...cells].sort((a, b) => hashOf(a) - hashOf(b));
}

/** Looks cells up in an array of touches over a box. */
export function touchIn(box: Box, touches: Uint8Array): (at: Vec) => number {
  const size = sizeOf(box);
  const { min } = box;
  return (at) => (contains(box, at) ? touches[indexIn(size, at.x - min.x, at.y - min.y, at.z - min.z)] : Touch.none);
}

/** The accepted cells of a box or a list. */
export function findCells(level: Level, volume: Box | Vec[], accepts: Accepts): CellList {
  if (Array.isArray(volume)) return new CellList(volume.filter((at) => accepts(level.store.at(at))));
  const cells = level.store.read(volume);
  const marks = new Uint8Array(cells.length);
  for (let i = 0; i < cells.length; i++) {
    marks[i] = i > 0 && cells[i] === cells[i - 1] ? marks[i - 1] : Number(accepts(cells[i]));
  }
  return new CellList({ box: volume, marks });
}
