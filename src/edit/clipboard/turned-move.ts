import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { enclosing, inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { StrataError } from "../../geometry/strata-error";
import type { Turn } from "../../geometry/turn";
import { sendBox, wayBetween } from "../../geometry/way";
import type { Edit, Plan } from "../../history/edit";
import { extentOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, scopeOf, select, toShape } from "../area";
import { planOf } from "../plan";
import { NOT_AIR, planMove } from "./move";
import { type RepeatOptions, ZERO } from "./paste";
import { withEntitiesMoved } from "./with-entities";

/** A turned move would take blocks out of the world. Nothing was changed. */
export class TurnedMoveError extends StrataError {
  override readonly name = "TurnedMoveError";
}

/** How an area is to lie: turned about a cell, and then moved. */
export interface Placement {
  pivot: Vector3;
  turn: Turn;
  offset: Vector3;
}

/** Moves the blocks of an area and turns them, as one edit. It is refused if they would leave the world. */
export function turnedMoveEdit(
  dimension: Dimension,
  area: Area,
  { pivot, turn, offset }: Placement,
  options?: Omit<RepeatOptions, "mask">,
): Edit {
  options ??= {};
  const [shape, anchor] = [toShape(area), toCell(pivot, "pivot")];
  const way = wayBetween(anchor, Vector3Utils.add(anchor, toCell(offset, "offset")), turn);
  const edit: Edit = {
    ...scopeOf(dimension, shape),
    bounds: enclosing(shape.bounds, shape.bounds && sendBox(way, shape.bounds)),
    name: options.name ?? "move",
    *plan(planning): Job<Plan> {
      const cells = yield* cellsIn(planning, shape);
      const { bounds } = yield* cells.measure();
      const goal = bounds && sendBox(way, bounds);
      if (goal && ![goal.min, goal.max].every((corner) => inBox(extentOf(dimension), corner))) {
        throw new TurnedMoveError("Part of it would land outside the world.");
      }
      if (!way.turn && Vector3Utils.equals(way.offset, ZERO)) return yield* planOf(planning, []);
      return yield* planMove(planning, yield* select(planning, cells, options.skipAir ? NOT_AIR : undefined), way);
    },
  };
  return options.entities ? withEntitiesMoved(edit, shape, way) : edit;
}
