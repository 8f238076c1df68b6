import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { cellIndex, maskOfIndexes } from "./mask";
import { ellipsoid } from "./round-shapes";
import { type Section, sectionOrigin } from "./section";
import { checkSize, type Shape } from "./shape";

/** The cells of a path that lies in a box and has about a length, widened to every cell within `thickness`. */
export function pathShape(box: BoundingBox, length: number, thickness: number, path: () => Iterable<Vector3>): Shape {
  const pad = Math.floor(checkSize(thickness, "thickness", 0));
  const bounds = BoundingBoxUtils.dilate(box, { x: pad, y: pad, z: pad });
  return {
    bounds,
    estimate: Math.floor(length * Math.max(1, 3 * pad * pad) + 4 * pad ** 3),
    *sections(within = bounds): Generator<Section, void, void> {
      let [origin, indexes] = [sectionOrigin(box.min), [] as number[]];
      for (const cell of path()) {
        if (((cell.x - origin.x) | (cell.y - origin.y) | (cell.z - origin.z)) >> 4 !== 0) {
          if (indexes.length > 0) yield { origin, mask: maskOfIndexes(indexes) };
          [origin, indexes] = [sectionOrigin(cell), []];
        }
        indexes.push(cellIndex(cell));
        if (pad) yield* ellipsoid(cell, { x: thickness, y: thickness, z: thickness }).sections(within);
      }
      yield { origin, mask: maskOfIndexes(indexes) };
    },
  };
}

/** A straight line with one cell for each step along its longest axis, widened to every cell within `thickness`. */
export function lineShape(from: Vector3, to: Vector3, thickness = 0): Shape {
  const start = toCell(from, "from");
  const end = toCell(to, "to");
  const steps = Math.max(Math.abs(end.x - start.x), Math.abs(end.y - start.y), Math.abs(end.z - start.z));
  const along = (first: number, last: number, step: number): number =>
    first + Math.sign(last - first) * Math.round((Math.abs(last - first) * step) / (steps || 1));
  function* path(): Generator<Vector3, void, void> {
    for (let step = 0; step <= steps; step++) {
      yield { x: along(start.x, end.x, step), y: along(start.y, end.y, step), z: along(start.z, end.z, step) };
    }
  }
  return pathShape(BoundingBoxUtils.createValid(start, end), steps + 1, thickness, path);
}
