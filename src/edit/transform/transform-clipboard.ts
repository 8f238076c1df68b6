import { Vector3Utils } from "@minecraft/math";
import { StructureSaveMode, type Vector3 } from "@minecraft/server";
import { BoundingBoxUtils, enclosing, sizeOf } from "../../geometry/bounding-box";
import {
  changesNothing,
  composeTransforms,
  nearestTurn,
  type Transform,
  transformPoint,
  turnTransform,
} from "../../geometry/transform";
import { inverseTurn } from "../../geometry/turn";
import { VectorMath } from "../../geometry/vector";
import { EditTooLargeError } from "../../history/errors";
import { cellMask, countMask, maskBounds } from "../../region/mask";
import { Region } from "../../region/region";
import { boxSections, sectionKey } from "../../region/section";
import type { Job, Progress } from "../../runtime/job";
import { requireWorldAccess } from "../../runtime/privilege";
import { type Operation, type OperationOptions, schedule } from "../../runtime/scheduler";
import { bySection } from "../../world/read/cells";
import { type Piece, unionOf } from "../../world/snapshots/piece";
import { type Snapshot, structureOf } from "../../world/snapshots/snapshot";
import { emptiedCopy } from "../clipboard/air";
import { Clipboard, ClipStore } from "../clipboard/clipboard";
import { followCut } from "./follow-cut";
import { Resampler, transformedBox } from "./resample";
import { Voxels } from "./voxels";

/** The most cells in the box of a clipboard that is transformed, before and after. */
export const MAX_TRANSFORMED_CELLS = 4_194_304;

/** What a clipboard has become. */
export interface Transformed {
  /** A clipboard of its own. Call `dispose` on it when done. */
  clipboard: Clipboard;
  /** How many containers, signs, doors and the like found no place in it. */
  leftOut: number;
}

/** The blocks as they were copied, kept for as long as any store that was made from them. */
interface Original {
  readonly store: ClipStore;
  readonly giveBack: () => void;
  users: number;
}

/** Transformed blocks. A further transform starts from the original again, so that errors do not pile up. */
class TransformedStore extends ClipStore {
  private usesOriginal = true;

  constructor(
    readonly original: Original,
    readonly transform: Transform,
  ) {
    super(original.store.anchor);
    original.users++;
  }

  override borrow(): () => void {
    const giveBack = super.borrow();
    this.original.users++;
    return () => {
      giveBack();
      this.letGo();
    };
  }

  override dispose(): void {
    super.dispose();
    if (this.usesOriginal) this.letGo();
    this.usesOriginal = false;
  }

  private letGo(): void {
    if (--this.original.users === 0) this.original.giveBack();
  }
}

/** A copy of a snapshot in which all but some cells are empty, so that placing one of them has little left to empty. */
function* withOnly(snapshot: Snapshot, kept: readonly Vector3[], store: ClipStore): Job<Snapshot> {
  const { box } = snapshot;
  const wanted = Region.ofSections(bySection(kept));
  const others = [...boxSections(box)].map(({ origin, mask }) => ({ origin, mask: mask & ~wanted.maskAt(origin) }));
  return yield* emptiedCopy(store, snapshot, others);
}

/** The pieces for the blocks with data, by section. Data cannot be moved within a structure, so a copy of the structure is moved. */
function* piecesWithData(voxels: Voxels, store: ClipStore): Job<Map<string, Piece[]>> {
  const bySnapshot = new Map<Snapshot, { from: Vector3; cell: Vector3 }[]>();
  for (const [index, { cell: from, snapshot }] of voxels.singles) {
    const moved = { from, cell: voxels.cellOf(index) };
    if (snapshot && !bySnapshot.get(snapshot)?.push(moved)) bySnapshot.set(snapshot, [moved]);
  }
  const pieces = new Map<string, Piece[]>();
  for (const [whole, moved] of bySnapshot) {
    const snapshot = yield* withOnly(
      whole,
      moved.map(({ from }) => from),
      store,
    );
    for (const { from, cell } of moved) {
      yield 1;
      const structure = store.newStructure(snapshot.box);
      structureOf(snapshot).saveAs(structure, StructureSaveMode.Memory);
      const box = BoundingBoxUtils.translate(snapshot.box, Vector3Utils.subtract(cell, from));
      const piece = { mask: cellMask(cell), source: { ...snapshot, structure, box } };
      pieces.set(sectionKey(cell), [...(pieces.get(sectionKey(cell)) ?? []), piece]);
    }
  }
  return pieces;
}

/** A transform about a store's anchor, in the coordinates at which it was copied. */
function aboutAnchor(transform: Transform, { anchor }: ClipStore): Transform {
  return { ...transform, offset: Vector3Utils.add(anchor, transformPoint(VectorMath.negate(anchor), transform)) };
}

function* fillStore(store: TransformedStore, progress: Progress): Job<number> {
  const from = store.original.store;
  const transform = aboutAnchor(store.transform, from);
  const resampler = new Resampler(yield* Voxels.of(from), transform);
  const voxels = yield* resampler.run();
  const [withData, sections] = [yield* piecesWithData(voxels, store), [...boxSections(voxels.box)]];
  Object.assign(progress, { done: 0, total: sections.length });
  for (const section of sections) {
    const { origin } = section;
    const pieces = [...(yield* voxels.piecesOf(section, store)), ...(withData.get(sectionKey(origin)) ?? [])];
    progress.done++;
    if (pieces.length === 0) continue;
    store.chunks.push({ origin, pieces });
    store.cells += countMask(unionOf(pieces));
    store.bounds = enclosing(store.bounds, maskBounds(origin, unionOf(pieces)));
  }
  for (const each of from.entities) {
    yield 0.2;
    store.entities.push({
      ...each,
      cell: Vector3Utils.floor(Vector3Utils.add(transformPoint(each.cell, transform), { x: 0.5, y: 0.5, z: 0.5 })),
    });
  }
  store.cut = from.cut && (yield* followCut(from, store, voxels));
  return resampler.leftOut;
}

/** The work of {@link transformClipboard}. */
export function* transformed(
  clipboard: Clipboard,
  transform: Transform,
  progress: Progress,
  limit: number,
): Job<Transformed> {
  const old = clipboard.store;
  const wanted = composeTransforms(turnTransform(clipboard.turn), transform);
  const whole = old instanceof TransformedStore ? composeTransforms(old.transform, wanted) : wanted;
  // The game makes the quarter turns, which it also does for blocks with data. Only the rest is resampled.
  const turn = nearestTurn(whole);
  const rest = composeTransforms(whole, turnTransform(inverseTurn(turn)));
  const giveBack = old.borrow();
  const original = old instanceof TransformedStore ? old.original : { store: old, giveBack: old.borrow(), users: 0 };
  const store = new TransformedStore(original, rest);
  try {
    const { bounds, cells, chunks, entities, cut } = original.store;
    if (!bounds || changesNothing(rest)) {
      Object.assign(store, { bounds, cells, chunks, entities, cut });
      return { clipboard: new Clipboard(store, turn), leftOut: 0 };
    }
    const size = Math.max(sizeOf(bounds), sizeOf(transformedBox(bounds, rest)));
    if (size > Math.min(limit, MAX_TRANSFORMED_CELLS))
      throw new EditTooLargeError(size, Math.min(limit, MAX_TRANSFORMED_CELLS));
    return { leftOut: yield* fillStore(store, progress), clipboard: new Clipboard(store, turn) };
  } catch (error) {
    store.dispose();
    throw error;
  } finally {
    giveBack();
  }
}

/**
 * Copies a clipboard, rotated by any angle or scaled about its anchor. It leaves no holes, and facings go to the nearest.
 * A container or a sign appears once, or is left out and counted. Transforms add up, and are made from the first copy.
 */
export function transformClipboard(
  clipboard: Clipboard,
  transform: Transform,
  options?: OperationOptions & { maxCells?: number },
): Operation<Transformed> {
  options ??= {};
  requireWorldAccess("Transforming a clipboard");
  return schedule((progress) => transformed(clipboard, transform, progress, options.maxCells ?? Infinity), options);
}
