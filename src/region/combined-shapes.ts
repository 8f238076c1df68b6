import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, enclosing } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { CellUtils } from "../geometry/cell-utils";
import type { Face } from "../geometry/face";
import type { Mask } from "./mask";
import { type Region, RegionBuilder } from "./region";
import { type Section, splitOnGrid } from "./section";
import type { Shape } from "./shape";

/** One entry of a stack of shapes. */
export interface ShapeLayer {
  shape: Shape;
  /** Take the shape's cells away instead of adding them. */
  subtract?: boolean;
}

/** Works a stack out, yielding an empty section after each small step so that a caller can pause. */
function* flatten(layers: readonly ShapeLayer[], within: BoundingBox | undefined): Generator<Section, Region, void> {
  const builder = new RegionBuilder();
  if (!within) return builder.build();
  for (const { shape, subtract } of layers) {
    for (const { origin, mask } of shape.sections(within)) {
      if (subtract) builder.remove(origin, mask);
      else builder.add(origin, mask);
      yield { origin, mask: 0n };
    }
  }
  return builder.build();
}

function overlap(bounds: BoundingBox | undefined, within: BoundingBox | undefined): BoundingBox | undefined {
  return bounds && within ? BoundingBoxUtils.getIntersection(bounds, within) : bounds;
}

/** Shapes added and subtracted in order: the last one that covers a cell decides. */
export function combinedShape(layers: readonly ShapeLayer[]): Shape {
  const stack = [...layers];
  if (stack.length === 1 && !stack[0].subtract) return stack[0].shape;
  let bounds: BoundingBox | undefined;
  let estimate = 0;
  for (const { shape, subtract } of stack) {
    estimate = subtract ? Math.max(estimate - shape.estimate, 0) : Math.max(estimate, shape.estimate);
    if (!subtract) bounds = enclosing(bounds, shape.bounds);
  }
  return {
    bounds,
    estimate,
    *sections(within): Generator<Section, void, void> {
      yield* (yield* flatten(stack, overlap(bounds, within))).sections();
    },
  };
}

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
      const region = yield* flatten([{ shape }], overlap(bounds, wider));
      for (const { origin, mask } of region.sections()) {
        yield { origin, mask: mask & ~innerMask(region, origin, faces) };
      }
    },
  };
}

/** A shape, moved. */
export function movedShape(shape: Shape, delta: Vector3): Shape {
  const by = toCell(delta, "delta");
  const { bounds, estimate, isBox } = shape;
  return {
    bounds: bounds && BoundingBoxUtils.translate(bounds, by),
    estimate,
    isBox,
    *sections(within): Generator<Section, void, void> {
      const from = within && BoundingBoxUtils.translate(within, Vector3Utils.scale(by, -1));
      for (const { origin, mask } of shape.sections(from)) {
        yield* mask ? splitOnGrid(Vector3Utils.add(origin, by), mask) : [{ origin, mask }];
      }
    },
  };
}
