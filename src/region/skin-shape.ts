import type { Vector3 } from "@minecraft/server";
import { BoundingBoxUtils, overlapOf } from "../geometry/bounding-box";
import { CellUtils } from "../geometry/cell-utils";
import type { Face } from "../geometry/face";
import type { Mask } from "./mask";
import { type Region, RegionBuilder } from "./region";
import type { Section } from "./section";
import type { Shape } from "./shape";

/** The cells of a region in the section at `origin` whose neighbours across all the given faces belong too. */
export function innerMask(region: Region, origin: Vector3, faces: readonly Face[]): Mask {
  return faces.reduce((inner, face) => inner & region.maskFrom(CellUtils.side(origin, face)), region.maskAt(origin));
}

/** The cells of a shape that have a neighbour outside it, across any of the given faces. */
export function skinShape(shape: Shape, faces: readonly Face[]): Shape {
  const { bounds } = shape;
  return {
    bounds,
    estimate: Math.floor(shape.estimate ** (2 / 3)),
    *sections(within): Generator<Section, void, void> {
      const wider = within && BoundingBoxUtils.dilate(within, { x: 1, y: 1, z: 1 });
      const builder = new RegionBuilder();
      const part = bounds && wider ? overlapOf(bounds, wider) : bounds;
      for (const { origin, mask } of part ? shape.sections(part) : []) {
        builder.add(origin, mask);
        yield { origin, mask: 0n };
      }
      const region = builder.build();
      for (const { origin, mask } of region.sections()) {
        yield { origin, mask: mask & ~innerMask(region, origin, faces) };
      }
    },
  };
}
