import {
  type BlockFilter,
  BlockVolume,
  type BlockVolumeBase,
  type Dimension,
  LiquidType,
  ListBlockVolume,
  type Vector3,
  world,
} from "@minecraft/server";
import { air, type BlockSpec } from "../../../blocks/block-spec";
import { type BoundingBox, sizeOf } from "../../../geometry/bounding-box";
import { cellsOf, countMask, type Mask } from "../../../region/mask";
import type { Section } from "../../../region/section";
import { twiceIfNeeded } from "../../../runtime/job";
import { timed } from "../../../runtime/pace";
import { namingCost, oneVolumeOf, searchWithin, volumesOf } from "../../read/cell-lists";
import { boundsOfCells } from "../../read/cells";

/** The game refuses a fill of more cells than this. */
const FILL_LIMIT = 32_768;

// Costs in microseconds, script and engine together.
const PER_CELL = 0.5;
const PER_CALLS = 3;

/** About what filling a mask costs, in microseconds. */
export function fillCost(mask: Mask): number {
  return countMask(mask) * PER_CELL + namingCost(mask);
}

/** Fills a box of at most 32,768 cells. */
export function fillBox(dimension: Dimension, box: BoundingBox, spec: BlockSpec, blockFilter?: BlockFilter): void {
  const volume = new BlockVolume(box.min, box.max);
  const options = blockFilter && { blockFilter };
  timed((sizeOf(box) * PER_CELL) / 1000, () => dimension.fillBlocks(volume, spec.permutation, options));
}

/** Fills the cells that a search finds among some. */
export function fillFound(
  dimension: Dimension,
  cells: Section,
  spec: BlockSpec,
  find: (volume: BlockVolumeBase) => ListBlockVolume | undefined,
): void {
  const list = cells.mask ? searchWithin(cells, find) : undefined;
  if (list) dimension.fillBlocks(list, spec.permutation);
}

/** Fills cells whose bounds hold at most 32,768. */
function fillList(dimension: Dimension, cells: Vector3[], spec: BlockSpec): void {
  dimension.fillBlocks(new ListBlockVolume(cells), spec.permutation);
}

/** Fills cells in one call if it can; otherwise later ones go first. */
export function fillCells(dimension: Dimension, cells: Vector3[], spec: BlockSpec): void {
  if (cells.length === 0) return;
  // The limit may apply to a list's bounding box and not to its length.
  if (sizeOf(boundsOfCells(cells)) <= FILL_LIMIT) return fillList(dimension, cells, spec);
  fillCells(dimension, cells.slice(cells.length >> 1), spec);
  fillCells(dimension, cells.slice(0, cells.length >> 1), spec);
}

/**
 * Empties the cells of blocks that hold each other up. The game may update neighbours after each cell of a fill, so
 * that the other half of a door breaks before its turn. With drops off, that does no harm.
 */
export function clearTogether(dimension: Dimension, cells: Vector3[], left: BlockSpec = air()): void {
  const rules = cells.length > 1 ? world.gameRules : undefined;
  if (!rules?.doTileDrops) return fillCells(dimension, cells, left);
  rules.doTileDrops = false;
  try {
    fillCells(dimension, cells, left);
  } finally {
    twiceIfNeeded("Could not turn drops back on", () => (rules.doTileDrops = true));
  }
}

/** Fills a mask, as a few boxes or, where they would be tiny, as a list. */
export function fillMask(dimension: Dimension, origin: Vector3, mask: Mask, spec: BlockSpec): void {
  if (!mask) return;
  const { permutation } = spec;
  const volumes = spec.attachment ? [oneVolumeOf(origin, mask)] : volumesOf(origin, mask);
  timed((countMask(mask) * PER_CELL + volumes.length * PER_CALLS) / 1000, () => {
    for (let index = 0; index < volumes.length; index++) dimension.fillBlocks(volumes[index], permutation);
  });
}

/** Floods or dries cells, where their blocks can hold water. */
export function setWater(dimension: Dimension, origin: Vector3, mask: Mask, wet: boolean): void {
  for (const cell of cellsOf(origin, mask)) {
    const block = dimension.getBlock(cell)!;
    if (!wet || block.canContainLiquid(LiquidType.Water)) block.setWaterlogged(wet);
  }
}
