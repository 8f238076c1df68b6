import type { Dimension } from "@minecraft/server";
import type { Edit } from "../../history/edit";
import { checkSize } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { type Area, type MaskOptions, toShape } from "../area";
import { allMasks } from "../syntax/parse-mask";
import { isBuiltOn } from "../terrain/height-map";
import { reshapeEdit } from "../terrain/reshape";

/** Options of {@link smoothEdit}. */
export interface SmoothOptions extends MaskOptions {
  /** How many times the heights are averaged, from 1 to 50; 1 by default. */
  iterations?: number;
}

/** Evens out the ground in an area. Plants move with it, and trees and buildings keep the ground that they stand on. */
export function smoothEdit(dimension: Dimension, area: Area, options?: SmoothOptions): Edit {
  options ??= {};
  const [shape, mask] = [toShape(area), allMasks(options.mask)];
  const iterations = Math.floor(checkSize(options.iterations ?? 1, "number of iterations", 1, 50));
  return reshapeEdit(dimension, shape, {
    name: options.name ?? "smooth",
    mask,
    *wanted(land): Job<Float32Array> {
      // The ground under a cellar says nothing of the land around the house.
      let heights = yield* land.grid.map((index) => (isBuiltOn(land, index) ? NaN : land.chosen[index]));
      for (let pass = 0; pass < iterations; pass++) heights = yield* land.grid.blurred(heights);
      return heights;
    },
  });
}
