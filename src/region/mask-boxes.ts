import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { isBoxMask, type Mask, maskBounds, rowsOf } from "./mask";

/** Disjoint world boxes that hold exactly the cells of a mask, lowest first. */
export function maskBoxes(origin: Vector3, mask: Mask): BoundingBox[] {
  if (!mask) return [];
  const bounds = maskBounds(origin, mask);
  if (isBoxMask(mask)) return [bounds];
  const rows = rowsOf(mask);
  const found: BoundingBox[] = [];
  for (let row = 16 * (bounds.min.y - origin.y), end = 16 * (bounds.max.y - origin.y + 1); row < end; row++) {
    for (let bits = rows[row]; bits; bits = rows[row]) {
      const low = bits & -bits;
      const run = bits & ~(bits + low);
      let depth = 1;
      while ((row & 15) + depth < 16 && (rows[row + depth] & run) === run) depth++;
      let next = row;
      for (let whole = true; whole;) {
        for (let i = next; i < next + depth; i++) rows[i] &= ~run;
        next += 16;
        whole = next < end;
        for (let i = next; whole && i < next + depth; i++) whole = (rows[i] & run) === run;
      }
      const z = origin.z + (row & 15);
      found.push({
        min: { x: origin.x + 31 - Math.clz32(low), y: origin.y + (row >> 4), z },
        max: { x: origin.x + 31 - Math.clz32(run), y: origin.y + (next >> 4) - 1, z: z + depth - 1 },
      });
    }
  }
  return found;
}
