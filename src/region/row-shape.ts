import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";
import { maskOfRows } from "./mask";
import { type Section, sectionOrigin } from "./section";
import type { Shape } from "./shape";

/** The cells of a row from one x to another. */
export type Run = readonly [first: number, last: number];

function bitsOf([first, last]: Run, x: number): number {
  const [low, high] = [Math.max(first - x, 0), Math.min(last - x, 15)];
  return low > high ? 0 : (2 << high) - (1 << low);
}

/** The sections along x that share their rows, whose runs are worked out once. */
function* beam(part: BoundingBox, y: number, z: number, runsAt: RunsAt): Generator<Section, void, void> {
  const { min, max } = part;
  const pause = { origin: { ...sectionOrigin(min), y, z }, mask: 0n };
  const runs: { row: number; run: Run }[] = [];
  for (let rowY = Math.max(y, min.y); rowY <= Math.min(y + 15, max.y); rowY++) {
    for (let rowZ = Math.max(z, min.z); rowZ <= Math.min(z + 15, max.z); rowZ++) {
      for (const run of runsAt(rowY, rowZ)) if (run[0] <= run[1]) runs.push({ row: 16 * (rowY - y) + rowZ - z, run });
    }
    yield pause;
  }
  const first = Math.max(min.x, Math.min(...runs.map(({ run }) => run[0])));
  const last = Math.min(max.x, Math.max(...runs.map(({ run }) => run[1])));
  for (let x = first - (first & 15); x <= last; x += 16) {
    const rows = new Uint16Array(256);
    for (const { row, run } of runs) rows[row] |= bitsOf(run, x);
    yield { origin: { x, y, z }, mask: maskOfRows(rows) };
  }
}

/** Gives the runs of the row at a height and a z. */
type RunsAt = (y: number, z: number) => Run[];

/** A shape that is told row by row. */
export function rowShape(bounds: BoundingBox, estimate: number, runsAt: RunsAt): Shape {
  return {
    bounds,
    estimate: Math.ceil(estimate),
    *sections(within = bounds): Generator<Section, void, void> {
      const part = BoundingBoxUtils.getIntersection(bounds, within);
      if (!part) return;
      const first = sectionOrigin(part.min);
      for (let y = first.y; y <= part.max.y; y += 16) {
        for (let z = first.z; z <= part.max.z; z += 16) yield* beam(part, y, z, runsAt);
      }
    },
  };
}
