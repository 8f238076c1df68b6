import { type Quirks } from "../quirks";
import { type Box, boxAt, cellAt, cellsIn, contains, indexIn, plus, sizeOf, type Vec } from "./box";
import { type EntityState } from "./entities";
import { touchIn } from "./fill";
import { type Level } from "./level";
import { cellOf, EMPTY, hasWater, isWet, permutationOf, STRUCTURE_VOID } from "./palette";
import { Touch } from "./physics";
import { type BlockData } from "./store";
import { type Move, movePermutation, movePoint, moveYaw } from "./turn";

/** The contents of a structure. */
export interface Blueprint {
  readonly size: Vec;
  /** In the order of `indexIn`. */
  readonly cells: Uint16Array;
  readonly data: Map<number, BlockData>;
  /** Their locations are relative to the lowest corner. */
  readonly entities: EntityState[];
}

/** A structure in the world's list. */
export interface StoredStructure {
  contents: Blueprint;
  /** What a restart would leave of it. It may be the same object as `contents`, which is then copied before an edit. */
  saved: Blueprint | undefined;
}

export function emptyBlueprint(size: Vec): Blueprint {
  return { size, cells: new Uint16Array(cellsIn(size)), data: new Map(), entities: [] };
}

/** The blocks of a box as a structure holds them: a structure void becomes an empty cell. */
export function captureBlocks({ store }: Level, box: Box): Blueprint {
  const cells = store.read(box);
  for (let i = cells.indexOf(STRUCTURE_VOID); i >= 0; i = cells.indexOf(STRUCTURE_VOID, i)) cells[i] = EMPTY;
  return { size: sizeOf(box), cells, data: store.readData(box), entities: [] };
}

export function copyOf(blueprint: Blueprint): Blueprint {
  return { ...blueprint, cells: blueprint.cells.slice(), data: new Map(blueprint.data) };
}

export function moveBlueprint(from: Blueprint, move: Move): Blueprint {
  const size = move === "turn" ? { x: from.size.z, y: from.size.y, z: from.size.x } : from.size;
  const to = emptyBlueprint(size);
  const target = (index: number): number => {
    const { x, y, z } = movePoint(cellAt(from.size, index), from.size, move, 1);
    return indexIn(size, x, y, z);
  };
  from.cells.forEach((cell, index) => {
    if (cell !== EMPTY) to.cells[target(index)] = cellOf(movePermutation(permutationOf(cell), move), isWet(cell));
  });
  for (const [index, data] of from.data) to.data.set(target(index), data);
  for (const entity of from.entities) {
    const rotation = { x: entity.rotation.x, y: moveYaw(entity.rotation.y, move) };
    to.entities.push({ ...entity, location: movePoint(entity.location, from.size, move, 0), rotation });
  }
  return to;
}

/** Places blocks as the game does. `floods` is the `waterlogged` option. */
export function placeBlocks(level: Level, blueprint: Blueprint, min: Vec, floods: boolean, quirks: Quirks): void {
  const { store } = level;
  const box: Box = boxAt(min, blueprint.size);
  const old = store.read(box);
  const oldData = store.readData(box);
  const touches = new Uint8Array(old.length);
  const hasData = oldData.size + blueprint.data.size > 0;
  for (let y = min.y, i = 0; y <= box.max.y; y++) {
    for (let z = min.z; z <= box.max.z; z++) {
      for (let x = min.x; x <= box.max.x; x++, i++) {
        let cell = blueprint.cells[i];
        if (cell === EMPTY) continue;
        const block = permutationOf(cell);
        if ((floods && hasWater(old[i])) || (quirks.writesKeepWater && isWet(old[i]))) cell = cellOf(block, true);
        touches[i] = cell === old[i] ? Touch.written : Touch.changed;
        if (hasData) {
          const keepsData = quirks.sameBlockKeepsData && permutationOf(old[i]).id === block.id;
          store.set(x, y, z, cell, (keepsData ? oldData : blueprint.data).get(i));
        } else if (cell !== old[i]) {
          store.set(x, y, z, cell);
        }
      }
    }
  }
  level.physics.settle({ cells: box, touch: touchIn(box, touches), trusts: (support) => contains(box, support) });
}

/** Writes a structure's blocks with no physics and no quirks. */
export function stampBlocks(level: Level, { size, cells, data }: Blueprint, min: Vec): void {
  cells.forEach((cell, index) => {
    if (cell !== EMPTY) level.store.put(plus(min, cellAt(size, index)), cell, data.get(index));
  });
}
