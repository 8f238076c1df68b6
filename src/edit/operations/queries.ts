import type { Dimension, Vector3 } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Query } from "../../history/edit";
import { EditTooLargeError } from "../../history/errors";
import { flood } from "../../region/flood";
import { boxMask, cellMask, countMask } from "../../region/mask";
import { Region } from "../../region/region";
import { sectionOrigin } from "../../region/section";
import { checkSize } from "../../region/shape";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { specAt } from "../../world/read/block-at";
import { readAll } from "../../world/read/palette";
import { type Area, cellsIn, scopeOf, select, toShape } from "../area";
import { passing } from "../block-mask";
import { allMasks, type MaskLike } from "../syntax/parse-mask";

/** The cells of an area that lie in the world and match a mask. Their count is the region's `size`. */
export function selectQuery(dimension: Dimension, area: Area, mask?: MaskLike): Query<Region> {
  const [shape, only] = [toShape(area), allMasks(mask)];
  return {
    ...scopeOf(dimension, shape),
    *run(planning): Job<Region> {
      return yield* (yield* select(planning, yield* cellsIn(planning, shape), only)).measure();
    },
  };
}

/** How many blocks of each type an area holds, most first. */
export function distributionQuery(dimension: Dimension, area: Area): Query<Map<string, number>> {
  const shape = toShape(area);
  return {
    ...scopeOf(dimension, shape),
    *run(planning): Job<Map<string, number>> {
      const counts = new Map<string, number>();
      const sections = yield* inLoadOrder((yield* cellsIn(planning, shape)).sections());
      planning.progress.total = sections.length;
      for (const section of sections) {
        const found = yield* readAll(planning.stepper, section.origin, section.mask);
        for (const { source, mask } of found) {
          counts.set(source.id, (counts.get(source.id) ?? 0) + countMask(mask));
        }
        planning.progress.done++;
      }
      return new Map([...counts].sort((a, b) => b[1] - a[1]));
    },
  };
}

/** Options of {@link connectedQuery}. */
export interface ConnectedOptions {
  /** Which blocks join; by default those of the same type as the first. */
  mask?: MaskLike;
  /** How far from the first block to look along each axis, up to 256; 64 by default. */
  reach?: number;
  /** What two blocks must share at least to be joined; `faces` by default. */
  across?: "faces" | "edges" | "corners";
}

/** The blocks that are joined with one block. */
export function connectedQuery(dimension: Dimension, start: Vector3, options?: ConnectedOptions): Query<Region> {
  options ??= {};
  const [cell, only] = [toCell(start, "start"), allMasks(options.mask)];
  const reach = Math.floor(checkSize(options.reach ?? 64, "reach", 0, 256));
  const axes = ["faces", "edges", "corners"].indexOf(options.across ?? "faces") + 1;
  if (axes === 0) throw new RangeError(`across must be "faces", "edges" or "corners", not ${options.across}.`);
  return {
    dimension,
    bounds: BoundingBoxUtils.dilate({ min: cell, max: cell }, { x: reach, y: reach, z: reach }),
    estimate: 1,
    *run({ stepper, bounds, limit }): Job<Region> {
      if (!bounds || !BoundingBoxUtils.isInside(bounds, cell)) return Region.empty();
      const seed = { origin: sectionOrigin(cell), mask: cellMask(cell) };
      yield* stepper.step(seed.origin, seed.mask);
      const test = only?.test ?? { types: [specAt(dimension, cell).id] };
      let count = 0;
      const region = yield* flood(
        [seed],
        (origin) => passing(stepper, origin, boxMask(origin, bounds), test),
        (gained) => {
          if ((count += countMask(gained)) > limit) throw new EditTooLargeError(count, limit);
        },
        true,
        axes,
      );
      return yield* region.measure();
    },
  };
}
