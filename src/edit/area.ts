import type { Dimension } from "@minecraft/server";
import { cellCount } from "../geometry/bounding-box";
import type { Planning, Scope } from "../history/edit";
import { EditTooLargeError } from "../history/errors";
import { boxMask, countMask } from "../region/mask";
import { type Region, RegionBuilder } from "../region/region";
import type { Shape } from "../region/shape";
import { inLoadOrder } from "../runtime/chunk-loader";
import { clipToWorld, heightsOf } from "../runtime/extent";
import type { Job } from "../runtime/job";
import { BlockMask, passing } from "./block-mask";
import type { MaskLike } from "./syntax/parse-mask";

export { type Area, toShape } from "../region/area";

/** Options of every edit. */
export interface MaskOptions {
  /** Change only the cells that match this. */
  mask?: MaskLike;
  /** What the history calls the edit. */
  name?: string;
}

/** The scope of work on a shape. What lies above or below the world does not count towards its size. */
export function scopeOf(dimension: Dimension, { bounds, estimate }: Shape): Scope {
  const inside = clipToWorld(dimension, bounds);
  return { dimension, bounds, estimate: inside ? Math.round(estimate * (cellCount(inside) / cellCount(bounds!))) : 0 };
}

/** A scope with some more layers on top, as far as the world has them. */
export function withHeadroom(scope: Scope, layers: number): Scope {
  const { dimension, bounds } = scope;
  if (!bounds) return scope;
  const y = Math.max(bounds.max.y, Math.min(bounds.max.y + layers, heightsOf(dimension).max));
  return { ...scope, bounds: { min: bounds.min, max: { ...bounds.max, y } } };
}

/** Works out the part of a shape that lies in the world and may be read, and stops as soon as that many copies are too large. */
export function* cellsIn({ bounds, limit, stepper: { fence } }: Planning, shape: Shape, copies = 1): Job<Region> {
  const cells = new RegionBuilder();
  let count = 0;
  let steps = 0;
  const perStep = shape.isBox ? 32 : 4;
  for (const { origin, mask } of bounds ? shape.sections(bounds) : []) {
    const inWorld = mask && mask & boxMask(origin, bounds!);
    if (inWorld) count += countMask(cells.add(origin, fence ? fence.toRead(origin, inWorld) : inWorld));
    if (count * copies > limit) throw new EditTooLargeError(Math.max(count, shape.estimate) * copies, limit);
    if (++steps % perStep === 0) yield;
  }
  return cells.build();
}

/** The cells of a region that match a mask. */
export function* select({ stepper, progress }: Planning, region: Region, mask: BlockMask | undefined): Job<Region> {
  if (!mask) return region;
  const sections = yield* inLoadOrder(region.sections());
  const found = new RegionBuilder();
  Object.assign(progress, { done: 0, total: sections.length });
  for (const section of sections) {
    found.add(section.origin, yield* passing(stepper, section.origin, section.mask, mask.test));
    progress.done++;
  }
  return found.build();
}

/** The mask of the cells that the author of some work may change, unless they may change all. */
export function changeableMask({ stepper: { fence } }: Planning): BlockMask | undefined {
  return (
    fence &&
    new BlockMask({
      *find(_stepper, origin, cells): Job<bigint> {
        yield 0.1;
        return fence.toChange(origin, cells);
      },
    })
  );
}
