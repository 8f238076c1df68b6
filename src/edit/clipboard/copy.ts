import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, Planning, Query } from "../../history/edit";
import { layersMask, type Mask } from "../../region/mask";
import type { Region } from "../../region/region";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { readPlain } from "../../world/read/palette";
import { matching } from "../../world/read/scan";
import { snapshotCells } from "../../world/snapshots/capture";
import type { Piece } from "../../world/snapshots/piece";
import type { SnapshotNamer } from "../../world/snapshots/snapshot";
import { type Area, cellsIn, type MaskOptions, scopeOf, select, toShape } from "../area";
import { paintPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { toPattern } from "../syntax/parse-pattern";
import { Clipboard, ClipStore } from "./clipboard";
import { copyEntities, removeEntities } from "./entities";

/** Air is a piece of its own, so that a paste can leave it out and does not count air over air as a change. */
function copyCells(dimension: Dimension, origin: Vector3, mask: Mask, namer: SnapshotNamer): Piece[] {
  const empty = matching(dimension, origin, mask, { specs: [air()] });
  const rest = mask & ~empty;
  if (!rest) return [{ mask, source: air() }];
  const pieces = snapshotCells(dimension, origin, rest, namer);
  return empty ? [{ mask: empty, source: air() }, ...pieces] : pieces;
}

/** Copies a region. Unless `keep` is set and the work succeeds, the copy is freed when the work ends. */
export function* copyRegion(planning: Planning, region: Region, anchor: Vector3, keep: boolean): Job<Clipboard> {
  const { stepper, progress } = planning;
  const store = new ClipStore(anchor);
  planning.defer((made) => {
    if (!made || !keep) store.dispose();
  });
  const namer: SnapshotNamer = {
    saved: false,
    name: () => ({ structure: store.newStructure(), group: 0 }),
  };
  const sections = yield* inLoadOrder((yield* region.measure()).sections());
  Object.assign(store, { bounds: region.bounds, cells: region.size });
  Object.assign(progress, { done: 0, total: sections.length });
  for (const { origin, mask } of sections) {
    for (const slab of stepper.slabs(origin, mask)) {
      yield* stepper.step(origin, slab);
      const plain = readPlain(stepper.dimension, origin, slab);
      if (plain) store.chunks.push({ origin, pieces: plain.map(({ mask, source }) => ({ mask, source })) });
      // A snapshot is pasted in one step, which for a whole section of a dense build would be too long.
      for (const half of plain ? [] : [slab & layersMask(0, 7), slab & layersMask(8, 15)].filter(Boolean)) {
        yield* stepper.step(origin, half, 2);
        store.chunks.push({ origin, pieces: copyCells(stepper.dimension, origin, half, namer) });
      }
    }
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
export function copyQuery(
  dimension: Dimension,
  area: Area,
  anchor: Vector3,
  options: CopyOptions = {},
): Query<Clipboard> {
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
export function cutEdit(dimension: Dimension, area: Area, anchor: Vector3, options: CopyOptions = {}): CutEdit {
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
      const plan = yield* paintPlan(planning, region, toPattern("air"));
      return { ...plan, entities: { before: (note) => removeEntities(planning, clipboard, ids, note) } };
    },
  };
}
