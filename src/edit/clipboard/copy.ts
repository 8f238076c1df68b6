import type { Dimension, Vector3 } from "@minecraft/server";
import { sizeOf } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, Planning, Query } from "../../history/edit";
import { type Area, toShape } from "../../region/area";
import { countMask, maskBounds } from "../../region/mask";
import type { Region } from "../../region/region";
import type { Section } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { largestSnapshot } from "../../runtime/pace";
import { extendStep } from "../../runtime/scheduler";
import type { Stepper } from "../../runtime/stepper";
import { raised } from "../../world/read/cells";
import { Look } from "../../world/read/look";
import { captureSeen } from "../../world/snapshots/capture";
import { rebased } from "../../world/snapshots/piece";
import type { SnapshotNamer } from "../../world/snapshots/snapshot";
import { columnsOf } from "../../world/write/steps/columns";
import { halved } from "../../world/write/steps/cuts";
import { cellsIn, type MaskOptions, scopeOf, select } from "../area";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { toPattern } from "../syntax/parse-pattern";
import { holdersAmong } from "./carrying";
import { Clipboard, ClipStore } from "./clipboard";
import { copyEntities, removeEntities } from "./entities";

/** A snapshot is pasted in one step, which would be too long with more dependent blocks than this. */
const MOST_DEPENDENTS = 190;
/** What copying a dependent block costs at worst, in milliseconds on a server. */
const MS_PER_DEPENDENT = 0.06;

/** Copies a column into a clipboard, or its halves where it is too much for one step. `room` is what an earlier try lacked. */
function* copyColumn(stepper: Stepper, store: ClipStore, cells: Section, room = 0): Job {
  const { origin, mask } = cells;
  yield* stepper.stepFor(1.5 + countMask(mask) * 0.0003 + room, origin, mask);
  const look = new Look(stepper.dimension, origin, mask);
  const toRead = look.plain ? 0 : look.around(look.rest).count;
  const isTooMuch =
    !look.plain && (toRead > MOST_DEPENDENTS || sizeOf(maskBounds(origin, look.rest)) > largestSnapshot(true));
  const halves = isTooMuch ? halved(cells, look.rest) : undefined;
  for (const half of halves ?? []) yield* copyColumn(stepper, store, { origin, mask: half });
  if (halves) return;
  if (!room && !extendStep(toRead * MS_PER_DEPENDENT))
    return yield* copyColumn(stepper, store, cells, 1 + toRead * MS_PER_DEPENDENT);
  const namer: SnapshotNamer = { saved: false, name: (_, box) => ({ structure: store.newStructure(box), group: 0 }) };
  const pieces = captureSeen(stepper.dimension, look, mask, namer).map(({ mask, source }) => ({ mask, source }));
  for (const chunk of [raised(origin, 0), raised(origin, 16)]) {
    const own = rebased(pieces, origin, chunk);
    if (own.length > 0) store.chunks.push({ origin: chunk, pieces: own });
  }
}

/**
 * Copies a region. Unless `keep` is set and the work succeeds, the copy is freed when the work ends. `parts` are the
 * region's cells, cut as the copy is to be.
 */
export function* copyRegion(
  planning: Planning,
  region: Region,
  anchor: Vector3,
  keep: boolean,
  parts: Iterable<Section> = region.sections(),
): Job<Clipboard> {
  const { stepper, progress } = planning;
  stepper.fence?.requireReadable(region);
  const store = new ClipStore(anchor);
  planning.defer((made) => {
    if (!made || !keep) store.dispose();
  });
  yield* region.measure();
  const columns = yield* columnsOf(yield* inLoadOrder(parts));
  Object.assign(store, { bounds: region.bounds, cells: region.size });
  Object.assign(progress, { done: 0, total: columns.length });
  for (const column of columns) {
    yield* copyColumn(stepper, store, column);
    progress.done++;
  }
  return new Clipboard(store);
}

/** Options of a copy or a cut. */
export interface CopyOptions extends MaskOptions {
  /** Take the area's entities too, whatever the mask, but no players or dropped items. */
  entities?: boolean;
}

/** Copies an area, relative to an anchor such as a player's position. Call `dispose` on the clipboard when done. */
export function copyQuery(dimension: Dimension, area: Area, anchor: Vector3, options?: CopyOptions): Query<Clipboard> {
  options ??= {};
  const [shape, at, mask] = [toShape(area), toCell(anchor, "anchor"), allMasks(options.mask)];
  return {
    ...scopeOf(dimension, shape),
    *run(planning): Job<Clipboard> {
      const cells = yield* cellsIn(planning, shape);
      const clipboard = yield* copyRegion(planning, yield* select(planning, cells, mask), at, true);
      if (options.entities) yield* copyEntities(planning, cells, clipboard);
      return clipboard;
    },
  };
}

/** An edit that also copies what it removes. */
export interface CutEdit extends Edit {
  /** Set once the edit has been made. */
  readonly clipboard: Clipboard | undefined;
}

/** Copies an area and leaves air. */
export function cutEdit(dimension: Dimension, area: Area, anchor: Vector3, options?: CopyOptions): CutEdit {
  options ??= {};
  const [shape, at, mask] = [toShape(area), toCell(anchor, "anchor"), allMasks(options.mask)];
  let result: Clipboard | undefined;
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "cut",
    get clipboard(): Clipboard | undefined {
      return result;
    },
    *plan(planning): Job<Plan> {
      const cells = yield* cellsIn(planning, shape);
      const region = yield* select(planning, cells, mask);
      const clipboard = yield* copyRegion(planning, region, at, true);
      planning.defer((made) => (result = made ? clipboard : undefined));
      const ids = new Set(options.entities ? yield* copyEntities(planning, cells, clipboard) : []);
      const holders = yield* holdersAmong(planning, region);
      return {
        ...(yield* paintPlan(planning, region, toPattern("air"))),
        deeds: { before: (deeds) => removeEntities(planning, clipboard, ids, deeds) },
        onMade: (entry) => (clipboard.store.cut = { entry, holders }),
      };
    },
  };
}
