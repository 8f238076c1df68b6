import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { BoundingBoxUtils, enclosing, inBox, sizeOf } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Transform } from "../../geometry/transform";
import { VectorMath } from "../../geometry/vector";
import type { Edit, Plan } from "../../history/edit";
import { extentOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, toShape } from "../area";
import { carrying, holdersAmong, wayOfCut } from "../clipboard/carrying";
import { copyRegion } from "../clipboard/copy";
import { type PasteOptions, pasteSections } from "../clipboard/paste";
import { TurnedMoveError } from "../clipboard/turned-move";
import { planOf, regionSections, withoutOverlap } from "../plan";
import { transformedBox } from "./resample";
import { transformed } from "./transform-clipboard";

/**
 * Moves the blocks of an area, and rotates or scales them about a cell on the way, as one edit. It is refused if they
 * would leave the world, or if a container, a sign or a door would find no place.
 */
export function transformedMoveEdit(
  dimension: Dimension,
  area: Area,
  { pivot, transform, offset }: { pivot: Vector3; transform: Transform; offset: Vector3 },
  options?: Omit<PasteOptions, "mask">,
): Edit {
  options ??= {};
  const [shape, anchor] = [toShape(area), toCell(pivot, "pivot")];
  const at = Vector3Utils.add(anchor, toCell(offset, "offset"));
  const turned =
    shape.bounds && transformedBox(BoundingBoxUtils.translate(shape.bounds, VectorMath.negate(anchor)), transform);
  const landing = turned && BoundingBoxUtils.translate(turned, at);
  return {
    dimension,
    bounds: enclosing(shape.bounds, landing),
    estimate: Math.max(shape.estimate, landing ? sizeOf(landing) : 0),
    name: options.name ?? "move",
    *plan(planning): Job<Plan> {
      if (landing && ![landing.min, landing.max].every((corner) => inBox(extentOf(dimension), corner))) {
        throw new TurnedMoveError("Part of it would land outside the world.");
      }
      const region = yield* cellsIn(planning, shape);
      const copy = yield* copyRegion(planning, region, anchor, false);
      copy.store.cut = { holders: yield* holdersAmong(planning, region) };
      const { clipboard, leftOut } = yield* transformed(copy, transform, planning.progress, Infinity);
      planning.defer(() => clipboard.dispose());
      if (leftOut > 0)
        throw new TurnedMoveError("A chest, a sign, a door or the like would find no place. Cut and paste instead.");
      const planned = [
        ...(yield* pasteSections(clipboard, at, options.skipAir)),
        ...(yield* regionSections(region, air())),
      ];
      const apart = yield* withoutOverlap({ ...planning, limit: Infinity }, planned);
      const carried = { cells: clipboard.store.cut!.holders, way: wayOfCut(clipboard, at, "holders") };
      return { ...(yield* carrying(yield* planOf(planning, apart), carried)), indivisible: true };
    },
  };
}
