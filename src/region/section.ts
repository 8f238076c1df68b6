import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { boxMask, COLUMN_LAYERS, columnMask, FULL_MASK, type Mask, maskBounds, moveMask } from "./mask";

/** Some cells of the 16³ section whose lowest corner is `origin`. */
export interface Section {
  readonly origin: Vector3;
  readonly mask: bigint;
}

/**
 * Cuts a mask across the middle of some of its cells. The cut is upright unless they are a thin pillar, since most
 * attachments stand on a floor, and a level cut would part them from it.
 */
export function halvesOf(mask: Mask, cells = mask): [Mask, Mask] {
  const zero = { x: 0, y: 0, z: 0 };
  const { min, max } = maskBounds(zero, cells);
  const side = max.x - min.x > max.z - min.z ? "x" : "z";
  const axis = max.y - min.y > 4 * (max[side] - min[side]) ? "y" : side;
  const low =
    mask & columnMask(zero, { min: zero, max: { x: 15, y: 31, z: 15, [axis]: (min[axis] + max[axis]) >> 1 } });
  return [low, mask ^ low];
}

/** The lowest corner of the section that holds a cell. */
export function sectionOrigin(cell: Vector3): Vector3 {
  return { x: cell.x - (cell.x & 15), y: cell.y - (cell.y & 15), z: cell.z - (cell.z & 15) };
}

/** The keys of the sections last asked about: one for each place in a block of 4 × 4 × 4 sections. */
const recentKeys: (Vector3 & { key: string })[] = /* @__PURE__ */ Array.from({ length: 64 });

/** Names the section that holds a cell. */
export function sectionKey({ x, y, z }: Vector3): string {
  const place = (x & 48) | ((y & 48) >> 2) | ((z & 48) >> 4);
  const known = recentKeys[place];
  if (known && known.x === x - (x & 15) && known.y === y - (y & 15) && known.z === z - (z & 15)) return known.key;
  const key = `${Math.floor(x / 16)}_${Math.floor(y / 16)}_${Math.floor(z / 16)}`;
  recentKeys[place] = { x: x - (x & 15), y: y - (y & 15), z: z - (z & 15), key };
  return key;
}

/** The lowest corner of the section that `sectionKey` named. */
export function originOfKey(key: string): Vector3 {
  const [x, y, z] = key.split("_");
  return { x: 16 * Number(x), y: 16 * Number(y), z: 16 * Number(z) };
}

/** How many sections a box touches. */
export function sectionCount({ min, max }: BoundingBox): number {
  const along = (low: number, high: number): number => Math.floor(high / 16) - Math.floor(low / 16) + 1;
  return along(min.x, max.x) * along(min.y, max.y) * along(min.z, max.z);
}

/** Whether a box has a cell in the section at `origin`. */
export function touchesSection({ min, max }: BoundingBox, { x, y, z }: Vector3): boolean {
  return max.x >= x && min.x < x + 16 && max.z >= z && min.z < z + 16 && max.y >= y && min.y < y + 16;
}

/** The parts of a box, section by section. */
export function* boxSections(box: BoundingBox): Generator<Section, void, void> {
  const first = sectionOrigin(box.min);
  for (let y = first.y; y <= box.max.y; y += 16) {
    for (let z = first.z; z <= box.max.z; z += 16) {
      // Sections in the middle of a row are alike, and sharing their mask saves half a kilobyte each.
      let middle: Mask | undefined;
      for (let x = first.x; x <= box.max.x; x += 16) {
        const origin = { x, y, z };
        const inner = x >= box.min.x && x + 15 <= box.max.x;
        yield { origin, mask: inner ? (middle ??= boxMask(origin, box)) : boxMask(origin, box) };
      }
    }
  }
}

/** A mask of the section at `from`, as seen from the section at `to`. */
export function rebase(mask: Mask, from: Vector3, to: Vector3): Mask {
  return moveMask(mask, from.x - to.x, from.y - to.y, from.z - to.z);
}

/** The origins of the one to eight sections that a section off the grid straddles. */
export function originsUnder(corner: Vector3): Vector3[] {
  const base = sectionOrigin(corner);
  const origins: Vector3[] = [];
  for (let y = base.y; y < corner.y + 16; y += 16) {
    for (let z = base.z; z < corner.z + 16; z += 16) {
      for (let x = base.x; x < corner.x + 16; x += 16) origins.push({ x, y, z });
    }
  }
  return origins;
}

/** The cells of the section at `from`, as seen from the column at `to`. */
export function intoColumn(mask: Mask, from: Vector3, to: Vector3): Mask {
  return moveMask(mask, from.x - to.x, from.y - to.y, from.z - to.z, COLUMN_LAYERS);
}

/** The cells of a section or a column at any corner, section by section of the grid. */
export function splitOnGrid(corner: Vector3, mask: Mask): Section[] {
  if (!mask) return [];
  if (((corner.x | corner.y | corner.z) & 15) === 0 && mask <= FULL_MASK) return [{ origin: corner, mask }];
  const sections: Section[] = [];
  const { min, max } = maskBounds(corner, mask);
  for (let y = min.y & ~15; y <= max.y; y += 16) {
    for (let z = min.z & ~15; z <= max.z; z += 16) {
      for (let x = min.x & ~15; x <= max.x; x += 16) {
        const part = moveMask(mask, corner.x - x, corner.y - y, corner.z - z);
        if (part) sections.push({ origin: { x, y, z }, mask: part });
      }
    }
  }
  return sections;
}
