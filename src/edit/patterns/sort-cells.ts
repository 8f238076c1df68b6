import { type Mask, maskOfIndexes, rowsOf } from "../../region/mask";

/** For the row of a section at `y` and `z`, a function that gives the lot of its cell at `x`. All three are 0 to 15. */
export type Sorter = (y: number, z: number) => (x: number) => number;

/** Sorts the cells of a mask into some lots, one by one. */
export function sortCells(mask: Mask, lots: number, sorter: Sorter): Mask[] {
  const indexes = Array.from({ length: lots }, (): number[] => []);
  const rows = rowsOf(mask);
  for (let row = 0; row < 256; row++) {
    const bits = rows[row];
    if (!bits) continue;
    const lotAt = sorter(row >> 4, row & 15);
    for (let x = 0; x < 16; x++) if (bits & (1 << x)) indexes[lotAt(x)].push((row << 4) | x);
  }
  return indexes.map(maskOfIndexes);
}

/** For some weights, the share of their sum that each has together with those before it. */
export function runningShares(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let sum = 0;
  return weights.map((weight) => (sum += weight) / total);
}

/** The first of some rising limits that a value lies below, or else the last. */
export function firstAbove(limits: readonly number[], value: number): number {
  let low = 0;
  let high = limits.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (value < limits[middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}
