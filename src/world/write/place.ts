import { Vector3Utils } from "@minecraft/math";
import { type BlockPermutation, type Dimension, type Structure, type Vector3, world } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { specOf } from "../../blocks/block-spec";
import { turnSpec } from "../../blocks/turned-blocks";
import { type BoundingBox, BoundingBoxUtils, boxBetween, sizeOf } from "../../geometry/bounding-box";
import { cellsOf } from "../../region/mask";
import type { Region } from "../../region/region";
import { boxSections } from "../../region/section";
import { timed } from "../../runtime/pace";
import { withScratch } from "../../runtime/scratch";
import { listMatching } from "../read/scan";
import { dependentsOf, frameOf, type Snapshot, structureOf } from "../snapshots/snapshot";
import { boundsOfCells } from "./fill";
import { placeOptions } from "./place-options";

// Costs in microseconds, script and engine together.
const PLACE_PER_CELL = 1.2;
const COPY_PER_CELL = 8;
const EMPTY_PER_CELL = 3;

type Put = (structure: Structure, box: BoundingBox) => void;

/** Copies the wanted cells into a new structure and places that, unless one may hold data, which cannot be copied. */
function placeSparse(snapshot: Snapshot, structure: Structure, cells: Region, box: BoundingBox, put: Put): boolean {
  const { toLocal } = frameOf(snapshot);
  const blocks: [Vector3, BlockPermutation, boolean][] = [];
  for (const cell of cells) {
    const local = toLocal(cell);
    const permutation = structure.getBlockPermutation(local);
    if (!permutation) continue;
    const spec = specOf(permutation);
    if (spec.mayHoldData) return false;
    blocks.push([local, permutation, !spec.plain && structure.getIsWaterlogged(local)]);
  }
  const part = boxBetween(toLocal(box.min), toLocal(box.max));
  withScratch(BoundingBoxUtils.getSpan(part), (sparse) => {
    for (const [local, permutation, wet] of blocks) {
      sparse.setBlockPermutation(Vector3Utils.subtract(local, part.min), permutation, wet);
    }
    put(sparse, box);
  });
  return true;
}

/** Empties the unwanted cells of a copy and places that. */
function placeEmptied(snapshot: Snapshot, structure: Structure, cells: Region, put: Put): void {
  const { toLocal } = frameOf(snapshot);
  withScratch(structure, (copy) => {
    for (const { origin, mask } of boxSections(snapshot.box)) {
      for (const cell of cellsOf(origin, mask & ~cells.maskAt(origin))) copy.setBlockPermutation(toLocal(cell));
    }
    put(copy, snapshot.box);
  });
}

let trapdoors: string[] | undefined;

function mendTrapdoors(dimension: Dimension, snapshot: Snapshot, structure: Structure, cells: Region): void {
  const { toLocal } = frameOf(snapshot);
  trapdoors ??= blockIds().all.filter((id) => id.startsWith("minecraft:") && id.endsWith("trapdoor"));
  for (const cell of listMatching(dimension, cells.bounds!, { types: trapdoors })) {
    const original = cells.has(cell) && structure.getBlockPermutation(toLocal(cell));
    if (!original) continue;
    const block = dimension.getBlock(cell)!;
    block.setPermutation(turnSpec(specOf(original), snapshot.turn!).permutation);
    block.setWaterlogged(structure.getIsWaterlogged(toLocal(cell)));
  }
}

/** Writes some cells of a snapshot, and no others, with one placement. */
export function placeSnapshot(dimension: Dimension, snapshot: Snapshot, cells: Region): void {
  if (cells.isEmpty()) return;
  const structure = structureOf(snapshot);
  const options = placeOptions(dimension, snapshot.turn, () => cells[Symbol.iterator]().next().value!);
  const put: Put = (what, box) =>
    timed((sizeOf(box) * PLACE_PER_CELL) / 1000, () => world.structureManager.place(what, dimension, box.min, options));
  const total = sizeOf(snapshot.box);
  if (cells.size === total) {
    put(structure, snapshot.box);
  } else {
    // A placement does not check supports inside its own box, so the box keeps the neighbours that tied blocks need.
    const needed = dependentsOf(snapshot).flatMap(({ cell, needs }) => (cells.has(cell) ? needs : []));
    const { min, max } = cells.bounds!;
    const box = BoundingBoxUtils.getIntersection(boundsOfCells([min, max, ...needed]), snapshot.box)!;
    const sparseIsCheaper =
      cells.size * COPY_PER_CELL + sizeOf(box) * PLACE_PER_CELL <
      (total - cells.size) * EMPTY_PER_CELL + total * PLACE_PER_CELL;
    if (!(sparseIsCheaper && placeSparse(snapshot, structure, cells, box, put))) {
      placeEmptied(snapshot, structure, cells, put);
    }
  }
  if (snapshot.turn) mendTrapdoors(dimension, snapshot, structure, cells);
}
