import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils, enclosing, inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { StrataError } from "../../geometry/strata-error";
import { type Turn, turnBox } from "../../geometry/turn";
import { VectorMath } from "../../geometry/vector";
import type { Edit, Plan, Planning } from "../../history/edit";
import { cellAt, firstIndex } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { inLoadOrder } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { readAll } from "../../world/read/palette";
import { type Area, cellsIn, scopeOf, select, toShape } from "../area";
import { BlockMask } from "../block-mask";
import { cellsWithContents } from "../patterns/holders";
import { plannedSection, planOf } from "../plan";
import { Clipboard } from "./clipboard";
import { copyRegion } from "./copy";
import { type RepeatOptions, pasteSections } from "./paste";
import { withEntities } from "./with-entities";

/** A turned move would lose blocks or double items. Nothing was changed. */
export class TurnedMoveError extends StrataError {
  override readonly name = "TurnedMoveError";
}

/** How an area is to lie: turned about a cell, and then moved. */
export interface Placement {
  pivot: Vector3;
  turn: Turn;
  offset: Vector3;
}

/** An undo carries a container back along a straight way only. Here it would restore one and keep the other. */
function* refuseItems(planning: Planning, region: Region): Job {
  const { stepper } = planning;
  const holders = yield* select(planning, region, new BlockMask({ types: blockIds().holders }));
  const sections = yield* inLoadOrder(holders.sections());
  for (const { origin, mask } of sections) {
    const pieces = yield* readAll(stepper, origin, mask);
    for (const piece of pieces.filter(({ source }) => source.holdsItems)) {
      const laden = yield* cellsWithContents(stepper, origin, piece, air());
      if (!laden) continue;
      const { x, y, z } = cellAt(origin, firstIndex(laden));
      throw new TurnedMoveError(
        `The block at ${x} ${y} ${z} holds items, which an undo of a turned move could double. Cut and paste instead.`,
      );
    }
  }
}

/**
 * Moves the blocks of an area and turns them, as one edit. It is refused if they would leave the world, or if a
 * container among them holds items.
 */
export function turnedMoveEdit(
  dimension: Dimension,
  area: Area,
  { pivot, turn, offset }: Placement,
  options: Omit<RepeatOptions, "mask"> = {},
): Edit {
  const [shape, anchor] = [toShape(area), toCell(pivot, "pivot")];
  const at = Vector3Utils.add(anchor, toCell(offset, "offset"));
  const landing = (box: BoundingBox | undefined): BoundingBox | undefined =>
    box && BoundingBoxUtils.translate(turnBox(BoundingBoxUtils.translate(box, VectorMath.negate(anchor)), turn), at);
  const edit: Edit = {
    ...scopeOf(dimension, shape),
    bounds: enclosing(shape.bounds, landing(shape.bounds)),
    name: options.name ?? "move",
    *plan(planning): Job<Plan> {
      const notAir = options.skipAir ? new BlockMask({ not: { types: ["minecraft:air"] } }) : undefined;
      const cells = yield* cellsIn(planning, shape);
      const goal = landing((yield* cells.measure()).bounds);
      if (goal && ![goal.min, goal.max].every((corner) => inBox(extentOf(dimension), corner))) {
        throw new TurnedMoveError("Part of it would land outside the world.");
      }
      const region = yield* select(planning, cells, notAir);
      yield* refuseItems(planning, region);
      const { store } = yield* copyRegion(planning, region, anchor, false);
      const planned = yield* pasteSections(new Clipboard(store, turn), at);
      const goals = new RegionBuilder();
      for (const { origin, mask } of planned) {
        goals.addShifted(origin, mask);
        yield 0.3;
      }
      for (const { origin, mask } of region.sections()) {
        planned.push(plannedSection(origin, [{ mask: mask & ~goals.maskAt(origin), source: air() }]));
        yield 0.1;
      }
      return yield* planOf(planning, planned);
    },
  };
  return options.entities ? withEntities(edit, shape, { anchor, turn, places: [at], moves: true }) : edit;
}
