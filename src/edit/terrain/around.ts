import type { Dimension, Vector3 } from "@minecraft/server";
import { roleOf } from "../../blocks/terrain-roles";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan } from "../../history/edit";
import { cylinderShape } from "../../region/round-shapes";
import type { Shape } from "../../region/shape";
import { heightsOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { specNear } from "../../world/read/block-at";

/** The largest radius of an edit that works on the land around a place. */
export const MAX_TERRAIN_RADIUS = 256;
/** How much further than its radius a brush reaches up and down. */
const SLOPE_REACH = 10;

/** An upright cylinder that reaches some way below and above a place, but not out of the world. */
export function columnAround(
  dimension: Dimension,
  centre: Vector3,
  radius: number,
  below: number,
  above: number,
): Shape {
  const cell = toCell(centre, "centre");
  const { min, max } = heightsOf(dimension);
  const [low, high] = [Math.max(cell.y - below, min), Math.min(cell.y + above, max)];
  return low > high ? cylinderShape(cell, radius, 1) : cylinderShape({ ...cell, y: low }, radius, high - low + 1);
}

/** How far above a cell the ground of a cave's roof begins, if it does within a reach. */
function* roofOver(stepper: Stepper, cell: Vector3, reach: number): Job<number | undefined> {
  yield* stepper.stepOver({ min: cell, max: cell }, 30 * Math.max(reach, 1));
  let isOpen = false;
  for (let dy = 0; dy <= reach; dy++) {
    const spec = specNear(stepper.dimension, { ...cell, y: cell.y + dy });
    if (!spec || roleOf(spec.id) !== "ground") isOpen = true;
    else if (isOpen) return dy;
  }
  return undefined;
}

/**
 * An edit of the land around a block. It reaches well above and below, so that it holds the ground on a slope, but in a
 * cave it stops under the roof.
 */
export function editAround(dimension: Dimension, cell: Vector3, radius: number, editOf: (column: Shape) => Edit): Edit {
  const reach = Math.ceil(radius) + SLOPE_REACH;
  const whole = editOf(columnAround(dimension, cell, radius, reach, reach));
  return {
    ...whole,
    *plan(planning): Job<Plan> {
      const roof = yield* roofOver(planning.stepper, cell, reach);
      const edit = roof === undefined ? whole : editOf(columnAround(dimension, cell, radius, reach, roof - 1));
      return yield* edit.plan(planning);
    },
  };
}

/** How far above and below an area the ground of its columns is looked for. */
const GROUND_REACH = 32;

/** A box that is wider on every side, and reaches further down and up as far as the world does. */
export function widened(
  dimension: Dimension,
  { min, max }: BoundingBox,
  sides: number,
  down: number,
  up: number,
): BoundingBox {
  const heights = heightsOf(dimension);
  const inWorld = (y: number): number => Math.min(Math.max(y, heights.min), heights.max);
  return {
    min: { x: min.x - sides, y: inWorld(min.y - down), z: min.z - sides },
    max: { x: max.x + sides, y: inWorld(max.y + up), z: max.z + sides },
  };
}

/** The box that holds the ground of the columns in and around an area, which two clicks on a slope would miss. */
export function landAround(dimension: Dimension, area: BoundingBox, margin: number): BoundingBox {
  return widened(dimension, area, margin, GROUND_REACH, GROUND_REACH);
}

/** A box of land, cut off under the roof if a cell of it is in a cave. */
export function* underRoof(stepper: Stepper, land: BoundingBox, cell: Vector3): Job<BoundingBox> {
  const roof = cell.y < land.min.y ? undefined : yield* roofOver(stepper, cell, land.max.y - cell.y);
  return roof === undefined ? land : { ...land, max: { ...land.max, y: cell.y + roof - 1 } };
}

/** The middle of a box's top layer. */
export function topMiddleOf(box: BoundingBox): Vector3 {
  return { ...BoundingBoxUtils.getCenter(box), y: box.max.y };
}
