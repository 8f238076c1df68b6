import type { Dimension, Vector3 } from "@minecraft/server";
import { type BoundingBox, sizeOf } from "../geometry/bounding-box";
import { layersMask, type Mask, maskBounds } from "../region/mask";
import { ChunkLoader } from "./chunk-loader";
import { measureDevice } from "./device-speed";
import type { Fence } from "./fence";
import type { Job } from "./job";
import { cellsPerStep, WRITE_MS_PER_CELL } from "./pace";
import { extendStep } from "./scheduler";

/** Cuts the work of one operation into steps, and has the chunks loaded for each. */
export class Stepper {
  /** Set if the author of the work may not go everywhere. */
  fence?: Fence;
  private readonly loader: ChunkLoader;

  constructor(
    readonly dimension: Dimension,
    readonly bounds: BoundingBox,
    rim: 0 | 1 = 1,
  ) {
    this.loader = new ChunkLoader(dimension, bounds, rim);
  }

  /** Cuts some cells into slabs, from the bottom up, that this device can each handle in one tick. */
  *slabs(origin: Vector3, mask: Mask): Generator<Mask, void, void> {
    if (!mask) return;
    const { min, max } = maskBounds(origin, mask);
    if (sizeOf({ min, max }) <= cellsPerStep()) return yield mask;
    const layerCells = (max.x - min.x + 1) * (max.z - min.z + 1);
    for (let y = min.y - origin.y; y <= max.y - origin.y;) {
      let height = 16;
      while (height > 1 && Math.min(height, max.y - min.y + 1) * layerCells > cellsPerStep()) height /= 2;
      const top = y | (height - 1);
      const slab = mask & layersMask(y, top);
      if (slab) yield slab;
      y = top + 1;
    }
  }

  /** Begins a step on some cells: waits for room in a tick, and then for their chunks. */
  step(origin: Vector3, mask: Mask, weight = 1): Job {
    return this.stepOver(maskBounds(origin, mask), weight, origin);
  }

  /** Begins a step on a box. `weight` is its cost, where 1 is that of capturing and writing every cell. */
  *stepOver(box: BoundingBox, weight = 1, origin = box.min): Job {
    yield 0.5 + sizeOf(box) * WRITE_MS_PER_CELL * weight;
    yield* this.load(origin, box);
  }

  /** Begins a step on some cells whose cost is known, in milliseconds on a server. */
  *stepFor(milliseconds: number, origin: Vector3, mask: Mask): Job {
    yield 0.2 + milliseconds;
    yield* this.load(origin, maskBounds(origin, mask));
  }

  /** Goes on with the running step if its tick has room, and otherwise begins another. Tells whether it went on. */
  *goOn(milliseconds: number, origin: Vector3, mask: Mask): Job<boolean> {
    if (extendStep(milliseconds)) return true;
    yield* this.stepFor(milliseconds, origin, mask);
    return false;
  }

  /** Has a wider box loaded than the step asked for, and tells whether that ended the step. */
  reach(origin: Vector3, box: BoundingBox): Job<boolean> {
    return this.loader.ensure(origin, box);
  }

  /** Makes the chunk of a section on the grid tick, and tells whether it may not have been doing so. */
  ensureTicking(origin: Vector3): Job<boolean> {
    return this.loader.ensureTicking(origin);
  }

  /** Gives back the chunks. */
  close(): void {
    this.loader.release();
  }

  private *load(origin: Vector3, box: BoundingBox): Job {
    yield* this.loader.ensure(origin, box);
    measureDevice(this.dimension, box);
  }
}

/** Runs a job with a stepper, which is closed however the job ends. */
export function* withStepper<T>(stepper: Stepper, work: (stepper: Stepper) => Job<T>): Job<T> {
  try {
    return yield* work(stepper);
  } finally {
    stepper.close();
  }
}
