import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../../geometry/bounding-box";
import { type Face, faceAxis, faceSign } from "../../geometry/face";
import type { Mask } from "../../region/mask";
import { randomMask } from "../../region/random-mask";
import { firstAbove, runningShares, sortCells } from "./sort-cells";

/** Shares some cells of a section out among the entries of a list. `bounds` are those of the whole edit. */
export type Spread = (origin: Vector3, mask: Mask, bounds: BoundingBox) => Mask[];

/** Up to this many entries, drawing a whole mask for each is quicker than drawing a number for each cell. */
const MOST_DRAWN_AS_MASKS = 4;

/** Each cell goes to an entry at random, by weight. */
export function atRandom(weights: readonly number[]): Spread {
  if (weights.length > MOST_DRAWN_AS_MASKS) {
    const shares = runningShares(weights);
    const draw = (): number => firstAbove(shares, Math.random());
    return (_, mask) => sortCells(mask, weights.length, () => draw);
  }
  return (_, mask) => {
    let weightLeft = weights.reduce((sum, weight) => sum + weight, 0);
    return weights.map((weight, index) => {
      const share = index === weights.length - 1 ? mask : randomMask(mask, weight / weightLeft);
      mask &= ~share;
      weightLeft -= weight;
      return share;
    });
  };
}

/** The first entry lies at one side of the bounds and the last at the side that is faced, and each fades into the next. */
export function gradient(towards: Face, entries: number): Spread {
  const axis = faceAxis(towards);
  return (origin, mask, { min, max }) => {
    const places = Array.from({ length: 16 }, (_, step) => {
      const length = max[axis] - min[axis];
      const share = length > 0 ? Math.min(Math.max((origin[axis] + step - min[axis]) / length, 0), 1) : 0.5;
      return (faceSign(towards) > 0 ? share : 1 - share) * (entries - 1);
    });
    const draw = (step: number): number => Math.min(Math.floor(places[step] + Math.random()), entries - 1);
    return sortCells(mask, entries, (y, z) => (axis === "x" ? draw : (): number => draw(axis === "y" ? y : z)));
  };
}
