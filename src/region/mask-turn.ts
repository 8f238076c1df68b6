import { type Turn, turnVector } from "../geometry/turn";
import { FULL_MASK, layersMask, type Mask } from "./mask";

/** For each of the eight bits that number a cell within its layer, the cells in which that bit is 0. */
const withoutBit: (Mask | undefined)[] = [];

function cellsWithoutBit(bit: number): Mask {
  return (withoutBit[bit] ??= FULL_MASK / ((1n << BigInt(1 << bit)) + 1n));
}

/** Swaps some cells with those that lie a number of bits higher. */
function swapped(mask: Mask, cells: Mask, distance: number): Mask {
  const differing = (mask ^ (mask >> BigInt(distance))) & cells;
  return mask ^ differing ^ (differing << BigInt(distance));
}

/** A mask, turned about the middle of its section. */
export function turnMask(mask: Mask, turn: Turn): Mask {
  const [xAxis, zAxis] = [turnVector({ x: 1, y: 0, z: 0 }, turn), turnVector({ x: 0, y: 0, z: 1 }, turn)];
  // Every turn is an exchange of x and z, if any, and then a reversal of either. Each goes by one bit of the numbers.
  for (let bit = 0; bit < 4; bit++) {
    if (xAxis.z !== 0) mask = swapped(mask, cellsWithoutBit(bit + 4) & ~cellsWithoutBit(bit), 15 << bit);
    if (xAxis.x + zAxis.x < 0) mask = swapped(mask, cellsWithoutBit(bit), 1 << bit);
    if (xAxis.z + zAxis.z < 0) mask = swapped(mask, cellsWithoutBit(bit + 4), 16 << bit);
  }
  return mask;
}

/** A mask upside down. */
export function upturnMask(mask: Mask): Mask {
  let result = 0n;
  for (let y = 0; y < 16; y++) result = (result << 256n) | ((mask >> BigInt(256 * y)) & layersMask(0, 0));
  return result;
}
