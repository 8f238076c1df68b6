import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Job } from "../../runtime/job";

const WEIGHTS = [1, 4, 6, 4, 1];

/** Numbers the columns of a box row by row, so that an array can hold a height for each. NaN stands for none. */
export class Grid {
  readonly width: number;
  readonly size: number;

  constructor(readonly box: BoundingBox) {
    const { x, z } = BoundingBoxUtils.getSpan(box);
    this.width = x;
    this.size = x * z;
  }

  /** A new array with one value for every column. */
  filled(value: number): Float32Array {
    return new Float32Array(this.size).fill(value);
  }

  indexOf(x: number, z: number): number {
    return (z - this.box.min.z) * this.width + x - this.box.min.x;
  }

  has(x: number, z: number): boolean {
    const { min, max } = this.box;
    return x >= min.x && x <= max.x && z >= min.z && z <= max.z;
  }

  xOf(index: number): number {
    return this.box.min.x + (index % this.width);
  }

  zOf(index: number): number {
    return this.box.min.z + Math.floor(index / this.width);
  }

  /** The columns that share a side with one. */
  beside(index: number): number[] {
    const { width, size } = this;
    const x = index % width;
    const sides = [x > 0 ? index - 1 : -1, x < width - 1 ? index + 1 : -1, index - width, index + width];
    return sides.filter((side) => side >= 0 && side < size);
  }

  /** A new array of what a function gives for each column. */
  *map(valueAt: (index: number) => number): Job<Float32Array> {
    const values = new Float32Array(this.size);
    for (let index = 0; index < this.size; index++) {
      if (index % 256 === 0) yield;
      values[index] = valueAt(index);
    }
    return values;
  }

  /** Averages each height with those within two columns of it. */
  *blurred(heights: Float32Array): Job<Float32Array> {
    return yield* this.blurredAlong(yield* this.blurredAlong(heights, 1), this.width);
  }

  /** Piles a heap of 45 degrees under each height, and gives the top of all the heaps. A column with none is -Infinity. */
  *heaped(peaks: Float32Array): Job<Float32Array> {
    const { width, size } = this;
    const tops = peaks.slice();
    // One sweep carries each heap to the south and east, and the other to the north and west.
    for (const way of [1, -1]) {
      for (let step = 0; step < size; step++) {
        if (step % 256 === 0) yield;
        const index = way > 0 ? step : size - 1 - step;
        const [x, behind] = [step % width, index - way * width];
        let top = tops[index];
        if (x > 0) top = Math.max(top, tops[index - way] - 1);
        if (step >= width) {
          top = Math.max(top, tops[behind] - 1);
          if (x > 0) top = Math.max(top, tops[behind - way] - Math.SQRT2);
          if (x < width - 1) top = Math.max(top, tops[behind + way] - Math.SQRT2);
        }
        tops[index] = top;
      }
    }
    return tops;
  }

  /** How far each column is from the nearest that passes a test, or Infinity. */
  *distancesFrom(test: (index: number) => boolean): Job<Float32Array> {
    const heaps = yield* this.heaped(yield* this.map((index) => (test(index) ? 0 : -Infinity)));
    return yield* this.map((index) => 0 - heaps[index]);
  }

  private blurredAlong(heights: Float32Array, step: number): Job<Float32Array> {
    const { width } = this;
    return this.map((index) => {
      if (Number.isNaN(heights[index])) return NaN;
      let sum = 0;
      let total = 0;
      for (let offset = -2; offset <= 2; offset++) {
        const x = (index % width) + offset;
        const height = step === 1 && (x < 0 || x >= width) ? NaN : heights[index + offset * step];
        if (!Number.isFinite(height)) continue;
        sum += height * WEIGHTS[offset + 2];
        total += WEIGHTS[offset + 2];
      }
      return sum / total;
    });
  }
}
