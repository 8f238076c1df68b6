import { type Vector3, world } from "@minecraft/server";
import { BoundingBoxUtils } from "../geometry/bounding-box";
import { inLoadOrder } from "../runtime/chunk-loader";
import { type Job, type Progress, warn } from "../runtime/job";
import { DamagedRecordError } from "../runtime/records";
import { atSite, Site } from "../runtime/site";
import { isSnapshot } from "../world/snapshots/piece";
import { MissingSnapshotError, structureOf } from "../world/snapshots/snapshot";
import type { Entry } from "./entry";
import { DamagedEditError } from "./errors";
import type { Ledger } from "./ledger";
import { Reconciler, type Tally } from "./reconcile";
import { tileOrigin } from "./store/tile-format";

/** How an entry is undone or redone. */
export interface Replay {
  readonly force: boolean;
  readonly tally: Tally;
  readonly progress: Progress;
  /** Work with the chunks that hold the cells, without waiting for those around them. */
  readonly immediate?: boolean;
}

/** Throws before anything is written if an edit's records or snapshots are not all there. The edit is then retired. */
export function* verify(ledger: Ledger, edit: Entry): Job {
  const tiles = [...ledger.tiles.tilesOf(edit.id)];
  ledger.actions.check(edit);
  try {
    if (edit.unreadable || tiles.length < edit.tiles) throw new DamagedRecordError(`e/${edit.id}`);
    for (const tile of tiles) {
      yield;
      for (const { source } of ledger.tiles.stack(tile).patches(edit.id))
        if (source && isSnapshot(source)) structureOf(source);
    }
  } catch (error) {
    if (!(error instanceof DamagedRecordError || error instanceof MissingSnapshotError)) throw error;
    ledger.entries.update([edit, { status: "damaged" }]);
    throw new DamagedEditError(edit.id, error);
  }
}

/** Keeps entries from being dropped while a job runs, and then deletes the snapshots that the job left unused. */
export function* pinning<T>(ledger: Ledger, entries: readonly Entry[], job: Job<T>): Job<T> {
  const added = entries.filter((entry) => !ledger.pinned.has(entry));
  for (const entry of added) ledger.pinned.add(entry);
  try {
    return yield* job;
  } finally {
    for (const entry of added) ledger.pinned.delete(entry);
    try {
      ledger.tiles.snapshots.collect();
    } catch (error) {
      warn("Could not delete unused snapshots", error);
    }
  }
}

/** Makes the world agree with the state of the edits under an entry. */
export function* reconcile(ledger: Ledger, entry: Entry, { force, tally, progress, immediate }: Replay): Job {
  const edits = ledger.entries.editsUnder(entry);
  const counted = tally.cells;
  for (const id of new Set(edits.map((edit) => edit.dimension))) {
    const here = edits.filter((edit) => edit.dimension === id);
    const tiles = new Set<string>();
    for (const owner of entry.clipped ? [entry] : here) {
      for (const tile of [...ledger.tiles.tilesOf(owner.id)]) if (tiles.add(tile).size % 500 === 0) yield;
    }
    if (tiles.size === 0) continue;
    const origins = yield* inLoadOrder(cubesOf(tiles));
    const bounds = here.flatMap((edit) => edit.bounds ?? []).reduce(BoundingBoxUtils.expand);
    Object.assign(progress, { done: 0, total: origins.length });
    yield* atSite(new Site(world.getDimension(id), bounds, immediate ? 0 : 1), (site) =>
      new Reconciler(ledger, site, here, force, tally).run(origins, progress),
    );
  }
  // Cells that an edit only claimed are written back with the rest, but are no change. An interrupted edit has no count.
  const most = edits.reduce((sum, edit) => sum + (edit.cells || Infinity), counted);
  tally.cells = Math.min(tally.cells, most);
  const withActions = edits.filter((edit) => edit.actions);
  try {
    for (const edit of withActions.toReversed())
      if (!ledger.entries.inForce(edit)) yield* ledger.actions.run(edit, false);
    for (const edit of withActions) if (ledger.entries.inForce(edit)) yield* ledger.actions.run(edit, true);
  } finally {
    ledger.entries.update(...withActions.map((edit): [Entry, Partial<Entry>] => [edit, {}]));
  }
}

function* cubesOf(tiles: Iterable<string>): Generator<{ origin: Vector3 }, void, void> {
  for (const tile of tiles) yield { origin: tileOrigin(tile) };
}

/** Undoes or redoes one entry. From its first write it cannot be cancelled; if it fails, it stays on both stacks. */
export function* replay(ledger: Ledger, entry: Entry, direction: "undo" | "redo", how: Replay): Job {
  const edits = ledger.entries.editsUnder(entry);
  function* work(): Job {
    for (const edit of edits) yield* verify(ledger, edit);
    how.progress.cancellable = false;
    ledger.entries.update([entry, { status: direction === "undo" ? "undoing" : "redoing" }]);
    yield* reconcile(ledger, entry, how);
    const cells = entry.reverts && direction === "redo" ? Math.max(entry.cells, how.tally.cells) : entry.cells;
    ledger.entries.update([entry, { status: direction === "undo" ? "undone" : "applied", cells }]);
  }
  yield* pinning(ledger, [entry, ...edits], work());
}
