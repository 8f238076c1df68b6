import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { remember } from "../geometry/remember";

/**
 * The cells of one 16³ section, as 256 rows of 16 bits in one integer.
 *
 *     bit number:  y y y y  z z z z  x x x x
 *                  `---- row ------' `-bit--'
 *
 * A BigInt, because the game's interpreter combines two of them natively, some fifty times faster than it loops over
 * two arrays. `a & b`, `a | b` and `a & ~b` are the set operations; `0n` is empty, and so falsy.
 *
 * The mask of a *column* goes on in the same way for up to 32 layers. Whatever reads or measures a mask takes either.
 */
export type Mask = bigint;

function repeated(hex: string): Mask {
  return BigInt(`0x${hex.repeat(1024 / hex.length)}`);
}

/** Every cell of a section. */
export const FULL_MASK: Mask = /* @__PURE__ */ repeated("f");
/** The most layers of a column. */
export const COLUMN_LAYERS = 32;
const FIRST_LAYER = /* @__PURE__ */ BigInt(`0x${"f".repeat(64)}`);
const ROW_STARTS = /* @__PURE__ */ repeated("0001");
const LAYER_STARTS = /* @__PURE__ */ BigInt(`0x${"1".padStart(64, "0").repeat(COLUMN_LAYERS)}`);
const PAIRS = /* @__PURE__ */ repeated("5");
const NIBBLES = /* @__PURE__ */ repeated("3");
const BYTES = /* @__PURE__ */ repeated("0f");
const WORDS = /* @__PURE__ */ repeated("00ff");

/** The bit number of a world cell within its section. */
export function cellIndex(cell: Vector3): number {
  return (cell.x & 15) | ((cell.z & 15) << 4) | ((cell.y & 15) << 8);
}

/** The world cell of a bit number, in the section whose lowest corner is `origin`. */
export function cellAt(origin: Vector3, index: number): Vector3 {
  return { x: origin.x + (index & 15), y: origin.y + (index >> 8), z: origin.z + ((index >> 4) & 15) };
}

/** The bit number of a world cell in the section at `origin`, which may lie off the grid. */
export function indexIn(origin: Vector3, cell: Vector3): number {
  return (cell.x - origin.x) | ((cell.z - origin.z) << 4) | ((cell.y - origin.y) << 8);
}

/** Whether the mask of the section at `origin` holds a world cell, which may lie outside the section. */
export function hasCell(origin: Vector3, mask: Mask, cell: Vector3): boolean {
  const isNear = ((cell.x - origin.x) | ((cell.y - origin.y) >> 1) | (cell.z - origin.z)) >> 4 === 0;
  return isNear && ((mask >> BigInt(indexIn(origin, cell))) & 1n) === 1n;
}

/** Gives {@link hasCell} for one mask, at a third of the cost once it has been asked about twenty cells. */
export function cellTest({ x, y, z }: Vector3, mask: Mask): (cell: Vector3) => boolean {
  const rows = (measured(mask).rows ??= rowsOf(mask));
  return (cell) => {
    const dx = cell.x - x;
    const dy = cell.y - y;
    const dz = cell.z - z;
    return (dx | (dy >> 1) | dz) >> 4 === 0 && ((rows[(dy << 4) | dz] >> dx) & 1) === 1;
  };
}

/** The world cells of a mask, in the order of their bits. */
export function cellsOf({ x, y, z }: Vector3, mask: Mask): Vector3[] {
  const cells: Vector3[] = [];
  for (let at = 0, count = listBits(mask); at < count; at++) {
    const index = listed[at];
    cells[at] = { x: x + (index & 15), y: y + (index >> 8), z: z + ((index >> 4) & 15) };
  }
  return cells;
}

const lent: Vector3[] = [];

/** The same at half the cost, in objects that the next call overwrites. */
export function lendCells({ x, y, z }: Vector3, mask: Mask): Vector3[] {
  const rows = (spareRows ??= new Uint16Array(spareWords.buffer));
  let count = 0;
  const { first, end } = unpack(mask, spareWords);
  for (let row = first; row < end; row++) {
    for (let bits = rows[row]; bits; bits &= bits - 1) {
      const cell = (lent[count++] ??= { x, y, z });
      cell.x = x + BIT_BY_REMAINDER[(bits & -bits) % 19];
      cell.y = y + (row >> 4);
      cell.z = z + (row & 15);
    }
  }
  return lent.slice(0, count);
}

/** The mask of one world cell. */
export function cellMask(cell: Vector3): Mask {
  return 1n << BigInt(cellIndex(cell));
}

/** The part of a world box that lies in the section at `origin`, or in so many layers from there. */
export function boxMask({ x, y, z }: Vector3, { min, max }: BoundingBox, layers = 16): Mask {
  const x0 = min.x > x ? min.x - x : 0;
  const y0 = min.y > y ? min.y - y : 0;
  const z0 = min.z > z ? min.z - z : 0;
  const x1 = max.x < x + 15 ? max.x - x : 15;
  const y1 = max.y < y + layers ? max.y - y : layers - 1;
  const z1 = max.z < z + 15 ? max.z - z : 15;
  return x0 > x1 || y0 > y1 || z0 > z1 ? 0n : localBox(x0, y0, z0, x1, y1, z1);
}

/** The part of a world box that lies in the column at `origin`. */
export function columnMask(origin: Vector3, box: BoundingBox): Mask {
  return boxMask(origin, box, COLUMN_LAYERS);
}

const boxes = /* @__PURE__ */ new Map<number, Mask>();

function localBox(x0: number, y0: number, z0: number, x1: number, y1: number, z1: number): Mask {
  if (x0 + y0 + z0 === 0 && x1 + z1 === 30 && y1 === 15) return FULL_MASK;
  const key = (y0 << 21) | (y1 << 16) | (x0 << 12) | (z0 << 8) | (x1 << 4) | z1;
  const known = boxes.get(key);
  if (known) return known;
  // Multiplying by a comb of single bits repeats a row along z, and then that layer along y.
  const layer = BigInt((2 << x1) - (1 << x0)) * (ROW_STARTS >> BigInt(4080 - 16 * (z1 - z0)));
  const mask = (layer * (LAYER_STARTS >> BigInt(7936 - 256 * (y1 - y0)))) << BigInt(256 * y0 + 16 * z0);
  return remember(boxes, key, mask, 1024);
}

/** The layers from `low` to `high` of a section, counted from 0. */
export function layersMask(low: number, high: number): Mask {
  return localBox(0, low, 0, 15, high, 15);
}

/** Moves cells by an offset; those that leave the section, or so many layers, are lost. */
export function moveMask(mask: Mask, dx: number, dy: number, dz: number, layers = 16): Mask {
  const top = mask > FULL_MASK ? 31 : 15;
  if (dx === 0 && dy === 0 && dz === 0 && top < layers) return mask;
  if (!mask || dx * dx > 225 || dz * dz > 225 || dy >= layers || dy < -top) return 0n;
  const stay = localBox(
    dx < 0 ? -dx : 0,
    dy < 0 ? -dy : 0,
    dz < 0 ? -dz : 0,
    dx > 0 ? 15 - dx : 15,
    top + dy < layers ? top : layers - 1 - dy,
    dz > 0 ? 15 - dz : 15,
  );
  return (mask & stay) << BigInt(dx + 16 * dz + 256 * dy);
}

/** Some cells and all that touch them within their column, if only at a corner. */
export function withNeighbours(mask: Mask): Mask {
  for (const [dx, dy, dz] of [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ])
    mask |= moveMask(mask, dx, dy, dz, COLUMN_LAYERS) | moveMask(mask, -dx, -dy, -dz, COLUMN_LAYERS);
  return mask;
}

/** The cells of a column that share a face with some cells. */
export function besideMask(mask: Mask): Mask {
  const moved = (dx: number, dy: number, dz: number): Mask => moveMask(mask, dx, dy, dz, COLUMN_LAYERS);
  return moved(1, 0, 0) | moved(-1, 0, 0) | moved(0, 1, 0) | moved(0, -1, 0) | moved(0, 0, 1) | moved(0, 0, -1);
}

/** Copies a mask into words, without the empty ones at either end. Returns the first row that it wrote, and the end. */
function unpack(mask: Mask, words: BigUint64Array): { first: number; end: number } {
  const first = mask ? firstIndex(mask) >> 6 : 0;
  let word = first;
  for (mask >>= BigInt(64 * first); mask; mask >>= 64n) words[word++] = mask;
  return { first: 4 * first, end: 4 * word };
}

/** The rows of a mask, numbered `16 * y + z`. */
export function rowsOf(mask: Mask): Uint16Array {
  const words = new BigUint64Array(mask > FULL_MASK ? 128 : 64);
  unpack(mask, words);
  return new Uint16Array(words.buffer);
}

const spareWords = /* @__PURE__ */ new BigUint64Array(128);
let spareRows: Uint16Array | undefined;
/** For each bit of a row, at the remainder of its value by 19, its number. */
const BIT_BY_REMAINDER = [0, 0, 1, 13, 2, 16, 14, 6, 3, 8, 17, 12, 15, 5, 7, 11, 4, 10, 9];
const listed: number[] = [];

/** Puts the bit numbers of a mask at the start of `listed`, and returns how many there are. */
function listBits(mask: Mask): number {
  const rows = (spareRows ??= new Uint16Array(spareWords.buffer));
  let count = 0;
  const { first, end } = unpack(mask, spareWords);
  for (let row = first; row < end; row++) {
    for (let bits = rows[row]; bits; bits &= bits - 1)
      listed[count++] = 16 * row + BIT_BY_REMAINDER[(bits & -bits) % 19];
  }
  return count;
}

/** The mask of the rows of some layers. */
export function maskOfRows(rows: Uint16Array): Mask {
  const words = new BigUint64Array(rows.buffer);
  let mask = 0n;
  // Each layer is put together while it is still small.
  for (let i = words.length - 4; i >= 0; i -= 4)
    mask = (mask << 256n) | ((((((words[i + 3] << 64n) | words[i + 2]) << 64n) | words[i + 1]) << 64n) | words[i]);
  return mask;
}

/** The mask of some bit numbers. */
export function maskOfIndexes(indexes: readonly number[]): Mask {
  if (indexes.length < 32) {
    let mask = 0n;
    for (let at = 0; at < indexes.length; at++) mask |= 1n << BigInt(indexes[at]);
    return mask;
  }
  const rows = new Uint16Array(512);
  let all = 0;
  for (let at = 0; at < indexes.length; at++) {
    rows[indexes[at] >> 4] |= 1 << (indexes[at] & 15);
    all |= indexes[at];
  }
  return maskOfRows(all < 4096 ? rows.slice(0, 256) : rows);
}

/** The bit numbers of a mask, rising: x changes fastest, then z, then y. */
export function indexesOf(mask: Mask): number[] {
  return listed.slice(0, listBits(mask));
}

/** The lowest bit of each of a mask's 128 words of 32 bits, made when first needed. */
let wordStarts: Mask[] | undefined;

/** The highest bit number of a mask that is not empty. */
export function lastIndex(mask: Mask): number {
  if (mask > FULL_MASK) return 4096 + lastIndex(mask >> 4096n);
  // Comparing makes no new BigInt, so the search for the highest word compares, and shifts only once.
  const starts = (wordStarts ??= Array.from({ length: 128 }, (_, word) => 1n << BigInt(32 * word)));
  let word = mask >= starts[64] ? 64 : 0;
  if (mask >= starts[word + 32]) word += 32;
  if (mask >= starts[word + 16]) word += 16;
  if (mask >= starts[word + 8]) word += 8;
  if (mask >= starts[word + 4]) word += 4;
  if (mask >= starts[word + 2]) word += 2;
  if (mask >= starts[word + 1]) word += 1;
  return 32 * word + 31 - Math.clz32(Number(mask >> BigInt(32 * word)));
}

/** The lowest bit number of a mask that is not empty. */
export function firstIndex(mask: Mask): number {
  return lastIndex(mask & -mask);
}

function countBits(mask: Mask): number {
  if (mask > FULL_MASK) return countBits(mask & FULL_MASK) + countBits(mask >> 4096n);
  // Sums neighbouring bits, pairs, nibbles and bytes in place; the remainder then adds up the 16-bit sums.
  mask -= (mask >> 1n) & PAIRS;
  mask = (mask & NIBBLES) + ((mask >> 2n) & NIBBLES);
  mask = (mask + (mask >> 4n)) & BYTES;
  return Number(((mask + (mask >> 8n)) & WORDS) % 65535n);
}

/** What has been worked out about a mask. */
interface Measure {
  /** Its bounds within the section: the lowest x, y and z, then the highest. */
  box?: readonly number[];
  isBox?: boolean;
  count?: number;
  boxes?: number;
  rows?: Uint16Array;
}

/** An edit asks about the same masks as it plans, as it writes and as it ends. */
const recent = /* @__PURE__ */ new Map<Mask, Measure>();
const whole: Measure = { box: [0, 0, 0, 15, 15, 15], isBox: true, count: 4096 };
let lastMask = FULL_MASK;
let lastMeasure = whole;

function measured(mask: Mask): Measure {
  if (mask === lastMask) return lastMeasure;
  const measure = mask === FULL_MASK ? whole : (recent.get(mask) ?? remember(recent, mask, {}, 1024));
  lastMask = mask;
  return (lastMeasure = measure);
}

function boundsWithin(mask: Mask): number[] {
  // Folding the layers onto the first shows the z range, and folding its rows shows the x range.
  let layer = mask > FULL_MASK ? mask | (mask >> 4096n) : mask;
  layer |= layer >> 2048n;
  layer |= layer >> 1024n;
  layer |= layer >> 512n;
  // Not BigInt.asUintN, which QuickJS can return as a negative number.
  layer = (layer | (layer >> 256n)) & FIRST_LAYER;
  let row = layer | (layer >> 128n);
  row |= row >> 64n;
  row |= row >> 32n;
  const xs = Number((row | (row >> 16n)) & 0xffffn);
  const low = firstIndex(mask) >> 8;
  const high = lastIndex(mask) >> 8;
  return [31 - Math.clz32(xs & -xs), low, firstIndex(layer) >> 4, 31 - Math.clz32(xs), high, lastIndex(layer) >> 4];
}

/** How many cells a mask holds. */
export function countMask(mask: Mask): number {
  return mask ? (measured(mask).count ??= countBits(mask)) : 0;
}

/** The world bounds of a mask that is not empty. */
export function maskBounds({ x, y, z }: Vector3, mask: Mask): BoundingBox {
  const box = (measured(mask).box ??= boundsWithin(mask));
  return { min: { x: x + box[0], y: y + box[1], z: z + box[2] }, max: { x: x + box[3], y: y + box[4], z: z + box[5] } };
}

/** Whether a mask that is not empty is one box. */
export function isBoxMask(mask: Mask): boolean {
  const measure = measured(mask);
  const box = (measure.box ??= boundsWithin(mask));
  return (measure.isBox ??= countMask(mask) === (box[3] - box[0] + 1) * (box[4] - box[1] + 1) * (box[5] - box[2] + 1));
}

/** About how many boxes `maskBoxes` gives, at far less cost: the ends of runs that no earlier row has in that place. */
export function estimateBoxes(mask: Mask): number {
  if (isBoxMask(mask)) return 1;
  if (countMask(mask) <= 16) return countMask(mask);
  const fresh = (ends: Mask): Mask => ends & ~(moveMask(ends, 0, 0, 1, COLUMN_LAYERS) | (ends << 256n));
  return (measured(mask).boxes ??= countBits(
    fresh(mask & ~moveMask(mask, 1, 0, 0, COLUMN_LAYERS)) | fresh(mask & ~moveMask(mask, -1, 0, 0, COLUMN_LAYERS)),
  ));
}
