import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { shifted, toCell } from "../geometry/cell";
import { type Area, toShape } from "./area";
import { type Section, splitOnGrid } from "./section";
import type { Shape } from "./shape";

/** What each moved shape was made from, so that many moves cost no more than one. */
const unmoved = /* @__PURE__ */ new WeakMap<Shape, [shape: Shape, by: Vector3]>();

/** An area, moved. */
export function movedShape(area: Area, delta: Vector3): Shape {
  const given = toShape(area);
  const [shape, earlier] = unmoved.get(given) ?? [given, { x: 0, y: 0, z: 0 }];
  const by = shifted(earlier, toCell(delta, "delta"));
  if (!by.x && !by.y && !by.z) return shape;
  const move = (box: BoundingBox | undefined, sign: 1 | -1): BoundingBox | undefined =>
    box && { min: shifted(box.min, by, sign), max: shifted(box.max, by, sign) };
  const moved: Shape = {
    bounds: move(shape.bounds, 1),
    estimate: shape.estimate,
    isBox: shape.isBox,
    *sections(within): Generator<Section, void, void> {
      for (const { origin, mask } of shape.sections(move(within, -1))) {
        yield* mask ? splitOnGrid(shifted(origin, by), mask) : [{ origin, mask }];
      }
    },
  };
  unmoved.set(moved, [shape, by]);
  return moved;
}
