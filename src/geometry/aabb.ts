import { AABBUtils, Vector3Utils } from "@minecraft/math";
import type { AABB, Vector3 } from "@minecraft/server";
import { AXES, type Axis } from "./axis";
import { type BoundingBox, boxBetween, toBox } from "./bounding-box";
import { checkCoordinate, toCell, toPoint } from "./cell";
import { type Face, faceAlong, faceOffset } from "./face";
import { toUnit, VectorMath } from "./vector";

/** Where a ray meets the surface of a continuous box. */
export interface AABBRayHit {
  /** The point on the surface. */
  point: Vector3;
  /** The side of the box that the point lies on. */
  face: Face;
  /** That side's outward unit normal. */
  normal: Vector3;
  /** How far the point is from the ray's origin. */
  distance: number;
}

/** Boxes that overlap by less than this only touch, so that rounding cannot wedge one into another. */
const TOUCH = 1e-7;

function corners(box: AABB, name: string = "box"): { min: Vector3; max: Vector3 } {
  const valid = { center: toPoint(box?.center, `${name}.center`), extent: toPoint(box.extent, `${name}.extent`) };
  return { min: AABBUtils.getMin(valid), max: AABBUtils.getMax(valid) };
}

function overlapOn(box: AABB, other: AABB, axes: readonly Axis[]): boolean {
  const a = corners(box);
  const b = corners(other, "other");
  return axes.every((axis) => a.max[axis] - b.min[axis] > TOUCH && b.max[axis] - a.min[axis] > TOUCH);
}

/** The operations on the game's continuous box, `AABB`, that `AABBUtils` in `@minecraft/math` lacks. */
export class AABBMath {
  private constructor() {}

  /** The space that a box of blocks fills. */
  static fromBlocks(box: BoundingBox): AABB {
    const { min, max } = toBox(box);
    return AABBUtils.createFromCornerPoints(min, Vector3Utils.add(max, { x: 1, y: 1, z: 1 }));
  }

  /** The cells that a box reaches into, leaving out those that it only touches. */
  static toBlocks(box: AABB): BoundingBox {
    const { min, max } = corners(AABBMath.grow(box, -TOUCH));
    return boxBetween(toCell(min), toCell(max));
  }

  /** Moves every side outwards by `amount`, or inwards if it is negative, down to the thinnest valid box. */
  static grow(box: AABB, amount: number | Vector3): AABB {
    corners(box);
    const size = typeof amount === "number" ? { x: amount, y: amount, z: amount } : amount;
    return AABBUtils.dilate(box, toPoint(size, "amount"));
  }

  /** Moves the two sides on one axis outwards by `amount` each. */
  static stretch(box: AABB, axis: Axis, amount: number): AABB {
    return AABBMath.grow(box, { x: 0, y: 0, z: 0, [axis]: amount });
  }

  /** The box that holds a box both before and after it moves by `delta`. */
  static extend(box: AABB, delta: Vector3): AABB {
    const half = Vector3Utils.scale(toPoint(delta, "delta"), 0.5);
    return AABBUtils.translate(AABBMath.grow(box, VectorMath.abs(half)), half);
  }

  /** Moves one side outwards by `amount`, or inwards if it is negative, as far as the opposite side. */
  static extendTowards(box: AABB, face: Face, amount: number): AABB {
    const normal = faceOffset(face);
    const grown = AABBMath.grow(box, Vector3Utils.scale(VectorMath.abs(normal), checkCoordinate(amount, "amount") / 2));
    return AABBUtils.translate(grown, Vector3Utils.multiply(normal, Vector3Utils.subtract(grown.extent, box.extent)));
  }

  /** Whether a point is in a box or on its surface, judged only on the given axes. */
  static containsPoint(box: AABB, point: Vector3, axes: readonly Axis[] = AXES): boolean {
    const { min, max } = corners(box);
    const at = toPoint(point, "point");
    return axes.every((axis) => at[axis] >= min[axis] && at[axis] <= max[axis]);
  }

  /** Whether `other` lies wholly within a box. */
  static containsBox(box: AABB, other: AABB): boolean {
    const { min, max } = corners(other, "other");
    return AABBMath.containsPoint(box, min) && AABBMath.containsPoint(box, max);
  }

  /** Whether a box shares space with any of the others; unlike in `AABBUtils.intersects`, touching does not count. */
  static overlaps(box: AABB, others: AABB | readonly AABB[]): boolean {
    return [others].flat().some((other) => overlapOn(box, other, AXES));
  }

  /** How much of a move of `delta` along an axis a box can make before it runs into one of the obstacles. */
  static collisionOffset(box: AABB, obstacles: AABB | readonly AABB[], axis: Axis, delta: number): number {
    const moving = corners(box);
    const across = AXES.filter((other) => other !== axis);
    let free = Math.abs(checkCoordinate(delta, "delta"));
    for (const obstacle of [obstacles].flat()) {
      if (!overlapOn(box, obstacle, across)) continue;
      const { min, max } = corners(obstacle);
      const gap = delta > 0 ? min[axis] - moving.max[axis] : moving.min[axis] - max[axis];
      if (gap >= -TOUCH) free = Math.min(free, Math.max(gap, 0));
    }
    return Math.sign(delta) * free + 0;
  }

  /** Where a ray first meets a box's surface, which from inside is where it leaves, or undefined if it misses. */
  static intersectRay(box: AABB, origin: Vector3, direction: Vector3): AABBRayHit | undefined {
    const { min, max } = corners(box);
    const start = toPoint(origin, "origin");
    const unit = toUnit(direction);
    let entry: { distance: number; face: Face } = { distance: -Infinity, face: "up" };
    let exit: { distance: number; face: Face } = { distance: Infinity, face: "up" };
    for (const axis of AXES) {
      if (unit[axis] === 0) {
        if (start[axis] < min[axis] || start[axis] > max[axis]) return undefined;
        continue;
      }
      const toMin = (min[axis] - start[axis]) / unit[axis];
      const toMax = (max[axis] - start[axis]) / unit[axis];
      const near = Math.min(toMin, toMax);
      const far = Math.max(toMin, toMax);
      if (near > entry.distance) entry = { distance: near + 0, face: faceAlong(axis, -unit[axis]) };
      if (far < exit.distance) exit = { distance: far + 0, face: faceAlong(axis, unit[axis]) };
    }
    if (entry.distance > exit.distance || exit.distance < 0) return undefined;
    const { distance, face } = entry.distance >= 0 ? entry : exit;
    return {
      point: Vector3Utils.add(start, Vector3Utils.scale(unit, distance)),
      face,
      normal: faceOffset(face),
      distance,
    };
  }
}
