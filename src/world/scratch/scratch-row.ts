import { BlockVolume, type Dimension, type Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { twiceIfNeeded } from "../../runtime/job";
import { specAt } from "../read/block-at";
import { filterOf } from "../read/query";
import { lifted, liftsOf } from "./empty-air";

/** Three cells in a row, and the plain block that fills them and all around them. */
export interface ScratchRow {
  readonly dimension: Dimension;
  readonly cells: readonly [Vector3, Vector3, Vector3];
  readonly ground: BlockSpec;
}

function findRow(dimension: Dimension, near: Vector3): ScratchRow | undefined {
  const first = { x: (near.x & ~15) + 6, y: 0, z: (near.z & ~15) + 8 };
  const around = { min: { x: first.x - 1, y: -1, z: first.z - 1 }, max: { x: first.x + 3, y: 1, z: first.z + 1 } };
  for (const y of liftsOf(dimension, around)) {
    const { min, max } = lifted(around, y);
    const ground = specAt(dimension, min);
    if (!ground.plain || ground.falls || ground.kind === "liquid") continue;
    if (dimension.containsBlock(new BlockVolume(min, max), filterOf({ specs: [ground] }, false))) continue;
    const at = (dx: number): Vector3 => ({ x: first.x + dx, y, z: first.z });
    const cells = [at(0), at(1), at(2)] as const;
    // Whether filters work may be the very thing that is to be tried here.
    if (cells.every((cell) => specAt(dimension, cell) === ground)) return { dimension, cells, ground };
  }
  return undefined;
}

/**
 * Lends three cells in the middle of empty air or solid rock, in the chunk of a loaded cell, for the length of a call.
 * They are as they were before anything has had a tick. It gives `undefined` if the chunk has no such place.
 */
export function withScratchRow<T>(dimension: Dimension, near: Vector3, use: (row: ScratchRow) => T): T | undefined {
  const row = findRow(dimension, near);
  if (!row) return undefined;
  try {
    return use(row);
  } finally {
    const volume = new BlockVolume(row.cells[0], row.cells[2]);
    twiceIfNeeded("Could not clear a scratch row", () => dimension.fillBlocks(volume, row.ground.permutation));
  }
}
