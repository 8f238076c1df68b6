import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Direction, Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { type Face, faceFromDirection, faceOffset } from "../../geometry/face";
import type { Deeds } from "../../history/actions/deeds";
import type { Edit, Plan, PlannedSection } from "../../history/edit";
import { checkSize } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { newGroup } from "../../world/snapshots/snapshot";
import { type Area, cellsIn, type MaskOptions, scopeOf, toShape } from "../area";
import { plannedSection, planOf } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { chunksWithoutAir } from "./air";
import { carrying, cutBehind, heldByCut, wayOfCut } from "./carrying";
import type { Clipboard } from "./clipboard";
import { copyRegion } from "./copy";
import { placeEntities } from "./entities";
import { landed } from "./landing";
import { withEntityCopies } from "./with-entities";

/** Options of the edits that write copied blocks. */
export interface PasteOptions extends MaskOptions {
  /** Leave the world as it is where the copy has air. */
  skipAir?: boolean;
}

/** Options of a move or a stack. */
export interface RepeatOptions extends PasteOptions {
  /** Take the area's entities too, whatever the mask, but no players or dropped items. */
  entities?: boolean;
}

/** The most copies that one stack makes. */
export const MAX_STACK_COUNT = 1000;

/** The anchor of a copy that keeps its own coordinates. */
export const ZERO = { x: 0, y: 0, z: 0 };

/** The sections that write a clipboard with its anchor at a cell. */
export function* pasteSections(clipboard: Clipboard, at: Vector3, skipAir = false): Job<PlannedSection[]> {
  const group = newGroup();
  const planned: PlannedSection[] = [];
  const chunks = skipAir ? yield* chunksWithoutAir(clipboard.store) : clipboard.store.chunks;
  for (const chunk of chunks) {
    const { origin, pieces } = landed(clipboard, chunk, at, group);
    planned.push(plannedSection(origin, pieces));
    yield 0.2;
  }
  return planned;
}

/** The box around a box and its moved copy. */
export function withMoved(box: BoundingBox | undefined, by: Vector3): BoundingBox | undefined {
  return box && BoundingBoxUtils.expand(box, BoundingBoxUtils.translate(box, by));
}

/** Writes a clipboard with its anchor at a place. */
export function pasteEdit(dimension: Dimension, clipboard: Clipboard, anchor: Vector3, options?: PasteOptions): Edit {
  options ??= {};
  const [at, mask, { bounds }] = [toCell(anchor, "anchor"), allMasks(options.mask), clipboard];
  return {
    dimension,
    bounds: bounds && BoundingBoxUtils.translate(bounds, at),
    estimate: clipboard.cells,
    name: options.name ?? "paste",
    alsoReads: (state) => [cutBehind(state, clipboard) ?? []].flat(),
    *plan(planning): Job<Plan> {
      const { store } = clipboard;
      planning.defer(store.borrow());
      const plan = yield* planOf(planning, yield* pasteSections(clipboard, at, options.skipAir), mask);
      const cut = cutBehind(planning.state, clipboard);
      const way = wayOfCut(clipboard, at, "holders");
      function* after(deeds: Deeds): Job {
        if (!(cut && (yield* deeds.takeOver(cut, wayOfCut(clipboard, at, "entities"), dimension))))
          yield* placeEntities(planning, clipboard, at, (made) => deeds.created(made));
      }
      const cells = cut && (yield* heldByCut(planning, cut, store.cut!.holders, plan, way));
      return { ...(cells ? yield* carrying(plan, { cells, way, cut }) : plan), deeds: { after } };
    },
  };
}

/** Repeats an area side by side in a direction. */
export function stackEdit(
  dimension: Dimension,
  area: Area,
  count: number,
  direction: Face | Direction,
  options?: RepeatOptions,
): Edit {
  options ??= {};
  const [shape, mask] = [toShape(area), allMasks(options.mask)];
  const copies = Math.floor(checkSize(count, "count", 1, MAX_STACK_COUNT));
  const step = Vector3Utils.multiply(
    faceOffset(faceFromDirection(direction as Direction)),
    shape.bounds ? BoundingBoxUtils.getSpan(shape.bounds) : ZERO,
  );
  const edit: Edit = {
    dimension,
    bounds: withMoved(shape.bounds, Vector3Utils.scale(step, copies)),
    estimate: scopeOf(dimension, shape).estimate * copies,
    name: options.name ?? "stack",
    *plan(planning): Job<Plan> {
      const region = yield* cellsIn(planning, shape, copies);
      const clipboard = yield* copyRegion(planning, region, ZERO, false);
      const planned: PlannedSection[][] = [];
      for (let copy = 1; copy <= copies; copy++) {
        planned.push(yield* pasteSections(clipboard, Vector3Utils.scale(step, copy), options.skipAir));
      }
      return yield* planOf(planning, planned.flat(), mask);
    },
  };
  const places = Array.from({ length: copies }, (_, copy) => Vector3Utils.scale(step, copy + 1));
  return options.entities ? withEntityCopies(edit, shape, places) : edit;
}
