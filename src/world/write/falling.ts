import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { boxMask, cellsOf, indexIn, type Mask, maskOfIndexes } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { boxSections } from "../../region/section";
import { extentOf, heightsOf } from "../../runtime/extent";
import { layersWithout, matching } from "../read/scan";
import { isSnapshot, type Piece, specIn, unionOf } from "../snapshots/piece";

/** Those of some cells whose neighbour above or below is of one of some types. */
function nextTo(dimension: Dimension, origin: Vector3, mask: Mask, dy: 1 | -1, types: string[]): Mask {
  if (!mask) return 0n;
  const moved = { x: origin.x, y: origin.y + dy, z: origin.z };
  return matching(dimension, moved, mask & boxMask(moved, extentOf(dimension)), { types });
}

/** The cells of some pieces that will be empty with sand or the like resting on them from outside the pieces. */
export function underFalling(dimension: Dimension, origin: Vector3, pieces: readonly Piece[]): Mask {
  const maybeOpen = pieces.filter(({ source }) => isSnapshot(source) || source.open);
  const tops = unionOf(maybeOpen) & ~(unionOf(pieces) >> 256n);
  const laden = nextTo(dimension, origin, tops, 1, blockIds().falling);
  if (!laden) return 0n;
  const cells = maybeOpen.flatMap(({ mask, source }) =>
    cellsOf(origin, mask & laden).filter((cell) => specIn(source, cell)?.open),
  );
  return maskOfIndexes(cells.map((cell) => indexIn(origin, cell)));
}

/** The cells of some pieces that will be sand or the like with nothing under them. */
export function aboutToFall(dimension: Dimension, origin: Vector3, pieces: readonly Piece[]): Mask {
  const falling = unionOf(pieces.filter(({ source }) => !isSnapshot(source) && source.falls));
  if (!falling) return 0n;
  const open = unionOf(pieces.filter(({ source }) => !isSnapshot(source) && source.open));
  const bottoms = falling & ~(unionOf(pieces) << 256n);
  return (falling & (open << 256n)) | nextTo(dimension, origin, bottoms, -1, blockIds().open);
}

/** Every cell that changes when some cells give way: the falling blocks on top of each, and the shaft below. */
export function fallPaths(dimension: Dimension, cells: readonly Vector3[], theyFall: boolean): Region {
  const heights = heightsOf(dimension);
  const { falling, open } = blockIds();
  const paths = new RegionBuilder();
  for (const { x, y, z } of cells) {
    const layers = (low: number, high: number, types: string[]): [number, number] | undefined =>
      low > high ? undefined : layersWithout(dimension, { min: { x, y: low, z }, max: { x, y: high, z } }, { types });
    const top = (layers(y + 1, heights.max, falling)?.[0] ?? heights.max + 1) - 1;
    if (top === y && !theyFall) continue;
    const bottom = (layers(heights.min, y - 1, open)?.[1] ?? heights.min - 1) + 1;
    for (const part of boxSections({ min: { x, y: bottom, z }, max: { x, y: top, z } }))
      paths.add(part.origin, part.mask);
  }
  return paths.build();
}
