import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, Planning, Query } from "../../history/edit";
import { type Area, toShape } from "../../region/area";
import { boxMask, type Mask, maskBounds } from "../../region/mask";
import type { Region } from "../../region/region";
import { halvesOf, type Section } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { extendStep } from "../../runtime/scheduler";
import type { Stepper } from "../../runtime/stepper";
import { CellSearch } from "../../world/read/cell-search";
import { livelyAmong, Neighbourhood } from "../../world/read/neighbourhood";
import { readPlain } from "../../world/read/palette";
import { snapshotCells } from "../../world/snapshots/capture";
import type { Piece } from "../../world/snapshots/piece";
import type { SnapshotNamer } from "../../world/snapshots/snapshot";
import { cellsIn, type MaskOptions, scopeOf, select } from "../area";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { toPattern } from "../syntax/parse-pattern";
import { holdersAmong } from "./carrying";
import { Clipboard, ClipStore } from "./clipboard";
import { copyEntities, removeEntities } from "./entities";

/** A snapshot is pasted in one step, which would be too long with more dependent blocks than this. */
const MOST_DEPENDENTS = 160;

/** What copying a dependent block costs at worst, and reading a section's air, in milliseconds on a server. */
const MS_PER_DEPENDENT = 0.14;
const MS_FOR_AIR = 8;

/**
 * Copies cells as one chunk of a clipboard, or as several thinner ones where the build is dense. `known` is what that
 * will cost, if an earlier try has found that its tick had no room.
 */
function* copyCells(stepper: Stepper, store: ClipStore, origin: Vector3, mask: Mask, known?: number): Job {
  yield* known ? stepper.stepFor(known, origin, mask) : stepper.step(origin, mask, 0.8);
  const { dimension } = stepper;
  const search = new CellSearch(dimension, origin, mask, false);
  const plain = readPlain(dimension, origin, mask, search);
  if (plain) return void store.chunks.push({ origin, pieces: plain.map(({ mask, source }) => ({ mask, source })) });
  // Air is a piece of its own, so that a paste can leave it out.
  const allAir = search.holding(air());
  const rest = mask & ~allAir;
  const pieces: Piece[] = mask === rest ? [] : [{ mask: mask ^ rest, source: air() }];
  if (rest) {
    const bounds = maskBounds(origin, rest);
    const neighbourhood = new Neighbourhood(dimension, bounds, "unknown", livelyAmong(dimension, search.others));
    const halves = neighbourhood.count > MOST_DEPENDENTS ? halvesOf(mask, rest) : undefined;
    for (const half of halves ?? []) yield* copyCells(stepper, store, origin, half);
    if (halves) return;
    const cost = neighbourhood.count * MS_PER_DEPENDENT;
    if (!known && cost > MS_FOR_AIR / 2 && !extendStep(cost))
      return yield* copyCells(stepper, store, origin, mask, cost + MS_FOR_AIR);
    const namer: SnapshotNamer = { saved: false, name: (_, box) => ({ structure: store.newStructure(box), group: 0 }) };
    const isExact = !(boxMask(origin, bounds) & ~search.seen);
    const dependents = neighbourhood.within(origin, rest);
    const blocks = { air: isExact ? allAir : undefined, sand: neighbourhood.sandIn(origin) };
    pieces.push(...snapshotCells(dimension, origin, rest, namer, dependents, blocks));
  }
  store.chunks.push({ origin, pieces });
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
  const sections = yield* inLoadOrder(parts);
  Object.assign(store, { bounds: region.bounds, cells: region.size });
  Object.assign(progress, { done: 0, total: sections.length });
  for (const { origin, mask } of sections) {
    for (const slab of stepper.slabs(origin, mask)) yield* copyCells(stepper, store, origin, slab);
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
