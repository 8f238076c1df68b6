/**
 * Smooth noise that follows one bell curve at every cell, so that each entry gets its share. Values on a lattice are
 * blended with weights whose squares add up to 1, which keeps their spread. It is worked out a row at a time, as a
 * general noise function would take most of a tick for one section.
 */
import { firstAbove, runningShares, sortCells } from "./sort-cells";
import type { Spread } from "./spreads";

/** The lattice's spacing for patches of size 1. A patch tends to span a few points that happen to agree. */
const SPACING = 0.6;

/** Where each of a section's 16 steps along an axis lies: after which point of the lattice, and how near the two. */
interface Steps {
  first: number;
  points: number;
  after: number[];
  near: number[];
  far: number[];
}

function stepsFrom(start: number, spacing: number): Steps {
  const first = Math.floor(start / spacing);
  const places = Array.from({ length: 16 }, (_, step) => (start + step) / spacing - first);
  const angles = places.map((place) => ((place % 1) * Math.PI) / 2);
  const after = places.map(Math.floor);
  return { first, points: after[15] + 2, after, near: angles.map(Math.cos), far: angles.map(Math.sin) };
}

/** The value at a point of the lattice: the sum of four random bytes, scaled to a deviation of 1. */
function valueAt(x: number, y: number, z: number): number {
  let hash = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y, 0x165667b1) ^ Math.imul(z + 1, 0x2545f491);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  hash ^= hash >>> 16;
  return ((hash & 255) + ((hash >>> 8) & 255) + ((hash >>> 16) & 255) + (hash >>> 24) - 510) / 147.8;
}

/** The value below which a share of the bell curve lies, by Tukey's approximation. */
function quantile(share: number): number {
  return 4.91 * (share ** 0.14 - Math.max(1 - share, 0) ** 0.14);
}

/** Patches about `size` blocks across. They depend only on the place, so that strokes of a brush join up. */
export function inPatches(size: number, weights: readonly number[]): Spread {
  const limits = runningShares(weights).map(quantile);
  return (origin, mask) => {
    const [xs, ys, zs] = [origin.x, origin.y, origin.z].map((start) => stepsFrom(start, size * SPACING));
    const lines: number[][] = [];
    const line = (y: number, z: number): number[] =>
      (lines[y * zs.points + z] ??= Array.from({ length: xs.points }, (_, x) =>
        valueAt(xs.first + x, ys.first + y, zs.first + z),
      ));
    const { after, near, far } = xs;
    return sortCells(mask, weights.length, (y, z) => {
      const j = ys.after[y];
      const k = zs.after[z];
      const [a, b, c, d] = [line(j, k), line(j, k + 1), line(j + 1, k), line(j + 1, k + 1)];
      const row = a.map(
        (_, i) =>
          ys.near[y] * (zs.near[z] * a[i] + zs.far[z] * b[i]) + ys.far[y] * (zs.near[z] * c[i] + zs.far[z] * d[i]),
      );
      return (x) => firstAbove(limits, near[x] * row[after[x]] + far[x] * row[after[x] + 1]);
    });
  };
}
