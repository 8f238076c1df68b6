/*
 * Turns the game's lists of cells into masks. Reading a cell of a list costs some thirty times as much as searching one,
 * so of a long list only the ends of its runs along x are read: the game finds them when the list is moved one cell
 * aside and searched for the cells that do not match. Real land and builds have half to a third as many.
 */
import { BlockVolume, type BlockVolumeBase, type Dimension, type Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../../geometry/bounding-box";
import { COLUMN_LAYERS, columnMask, countMask, type Mask, maskOfRows } from "../../region/mask";
import { isOn } from "../../runtime/shortcuts";
import { type BlockQuery, filterOf } from "./query";

/** Fewer cells than this are put straight into a mask. */
const FEW_CELLS = 32;
/** Reading a cell costs as much as searching this many. */
const READ_IN_SEARCHED_CELLS = 32;
/** The calls that find the ends of runs cost as much as searching this many cells. */
const RUNS_IN_SEARCHED_CELLS = 1400;
/** Lists shorter than this are read whole. */
const WORTH_RUNS = 96;
/** How many ends of runs there usually are for each cell. */
const USUAL_ENDS = 0.35;

/** What a list is known to be: exactly the cells of a box that match a query, or without `include`, that do not. */
export interface Listed {
  readonly box: BoundingBox;
  readonly query: BlockQuery;
  readonly include: boolean;
}

/**
 * About what it costs to read a list, in cells searched. `outlined` is how many cells the smaller side has, where it
 * can be read by its runs.
 */
export function costOfReading(count: number, outlined?: number): number {
  if (outlined === undefined || count < WORTH_RUNS) return count * READ_IN_SEARCHED_CELLS;
  return RUNS_IN_SEARCHED_CELLS + 2 * count + outlined * USUAL_ENDS * READ_IN_SEARCHED_CELLS;
}

function readCells({ x, y, z }: Vector3, list: BlockVolumeBase, count: number): Mask {
  const cells = list.getBlockLocationIterator();
  if (count < FEW_CELLS) {
    let mask = 0n;
    for (const cell of cells) mask |= 1n << BigInt((cell.x - x) | ((cell.z - z) << 4) | ((cell.y - y) << 8));
    return mask;
  }
  const rows = new Uint16Array(16 * COLUMN_LAYERS);
  for (const cell of cells) rows[((cell.y - y) << 4) | (cell.z - z)] |= 1 << (cell.x - x);
  return maskOfRows(rows);
}

/** The cells that lie `dx` beside those of a list and are not its like. Those in chunks that are not loaded are left out. */
function unlikeBeside(dimension: Dimension, list: BlockVolumeBase, listed: Listed, dx: number): BlockVolumeBase {
  list.translate({ x: dx, y: 0, z: 0 });
  const unlike = dimension.getBlocks(list, filterOf(listed.query, !listed.include), true);
  list.translate({ x: -dx, y: 0, z: 0 });
  return unlike;
}

/** Gives `undefined` if the runs are too short to be worth it. */
function readRuns(
  dimension: Dimension,
  { x, y, z }: Vector3,
  list: BlockVolumeBase,
  count: number,
  listed: Listed,
): Mask | undefined {
  const { box, query, include } = listed;
  const after = unlikeBeside(dimension, list, listed, 1);
  if (2.5 * after.getCapacity() > count) return undefined;
  const before = unlikeBeside(dimension, list, listed, -1);
  const west = box.min.x;
  const first = dimension.getBlocks(new BlockVolume(box.min, { ...box.max, x: west }), filterOf(query, include));
  // Each end of a run turns the rest of its row over.
  const rows = new Uint16Array(16 * COLUMN_LAYERS);
  for (const cell of first.getBlockLocationIterator()) rows[((cell.y - y) << 4) | (cell.z - z)] = 0xffff << (west - x);
  for (const cell of before.getBlockLocationIterator())
    if (cell.x >= west) rows[((cell.y - y) << 4) | (cell.z - z)] ^= 0xfffe << (cell.x - x);
  for (const cell of after.getBlockLocationIterator())
    rows[((cell.y - y) << 4) | (cell.z - z)] ^= 0xffff << (cell.x - x);
  return maskOfRows(rows) & columnMask({ x, y, z }, box);
}

/** The mask of a list of `count` cells in the section at `origin`. The list is left as it was. */
export function maskOfList(
  dimension: Dimension,
  origin: Vector3,
  list: BlockVolumeBase,
  count: number,
  listed?: Listed,
): Mask {
  const mask =
    listed && count >= WORTH_RUNS && isOn("runs") ? readRuns(dimension, origin, list, count, listed) : undefined;
  // The ends of runs in a chunk that is not loaded cannot be found, which the count shows.
  return mask && countMask(mask) === count ? mask : readCells(origin, list, count);
}
