import { type Vector3, world } from "@minecraft/server";
import { BoundingBoxUtils } from "../geometry/bounding-box";
import { inLoadOrder } from "../runtime/chunk-loader";
import { type Job, type Progress, warn } from "../runtime/job";
import { DamagedRecordError } from "../runtime/records";
import { Stepper, withStepper } from "../runtime/stepper";
import { isSnapshot } from "../world/snapshots/piece";
import { MissingSnapshotError, structureOf } from "../world/snapshots/snapshot";
import type { Entry } from "./entry";
import { DamagedEditError } from "./errors";
import { Reconciler, type StepCounts } from "./reconcile";
import type { JournalState } from "./state";
import { originOfId } from "./store/section-format";

/** How an entry is undone or redone. */
export interface Replay {
  readonly force: boolean;
  readonly counts: StepCounts;
  readonly progress: Progress;
  /** Work with the chunks that hold the cells, without waiting for those around them. */
  readonly immediate?: boolean;
}

/** Throws before anything is written if an edit's records or snapshots are not all there. The edit is then retired. */
export function* verify(state: JournalState, edit: Entry): Job {
  const sections = [...state.sections.sectionsOf(edit.id)];
  state.actions.check(edit);
  try {
    if (edit.unreadable || sections.length < edit.tiles) throw new DamagedRecordError(`e/${edit.id}`);
    for (const section of sections) {
      yield;
      for (const { source } of state.sections.stack(section).patches(edit.id))
        if (source && isSnapshot(source)) structureOf(source);
    }
  } catch (error) {
    if (!(error instanceof DamagedRecordError || error instanceof MissingSnapshotError)) throw error;
    state.entries.update([edit, { status: "damaged" }]);
    throw new DamagedEditError(edit.id, error);
  }
}

/** Keeps entries from being dropped while a job runs, and then deletes the snapshots that the job left unused. */
export function* pinning<T>(state: JournalState, entries: readonly Entry[], job: Job<T>): Job<T> {
  const added = entries.filter((entry) => !state.pinned.has(entry));
  for (const entry of added) state.pinned.add(entry);
  try {
    return yield* job;
  } finally {
    for (const entry of added) state.pinned.delete(entry);
    try {
      state.sections.snapshots.collect();
    } catch (error) {
      warn("Could not delete unused snapshots", error);
    }
  }
}

/** Makes the world agree with the state of the edits under an entry. */
export function* reconcile(state: JournalState, entry: Entry, { force, counts, progress, immediate }: Replay): Job {
  const edits = state.entries.editsUnder(entry);
  const counted = counts.cells;
  for (const id of new Set(edits.map((edit) => edit.dimension))) {
    const here = edits.filter((edit) => edit.dimension === id);
    const sections = new Set<string>();
    for (const owner of entry.clipped ? [entry] : here) {
      for (const section of [...state.sections.sectionsOf(owner.id)]) if (sections.add(section).size % 500 === 0) yield;
    }
    if (sections.size === 0) continue;
    const origins = yield* inLoadOrder(originsOf(sections));
    const bounds = here.flatMap((edit) => edit.bounds ?? []).reduce(BoundingBoxUtils.expand);
    Object.assign(progress, { done: 0, total: origins.length });
    yield* withStepper(new Stepper(world.getDimension(id), bounds, immediate ? 0 : 1), (stepper) =>
      new Reconciler(state, stepper, here, force, counts).run(origins, progress),
    );
  }
  // Cells that an edit only claimed are written back with the rest, but are no change. An interrupted edit has no count.
  const most = edits.reduce((sum, edit) => sum + (edit.cells || Infinity), counted);
  counts.cells = Math.min(counts.cells, most);
  const withActions = edits.filter((edit) => edit.actions);
  try {
    for (const edit of withActions.toReversed())
      if (!state.entries.inForce(edit)) yield* state.actions.run(edit, false);
    for (const edit of withActions) if (state.entries.inForce(edit)) yield* state.actions.run(edit, true);
  } finally {
    state.entries.update(...withActions.map((edit): [Entry, Partial<Entry>] => [edit, {}]));
  }
}

function* originsOf(sections: Iterable<string>): Generator<{ origin: Vector3 }, void, void> {
  for (const section of sections) yield { origin: originOfId(section) };
}

/** Undoes or redoes one entry. From its first write it cannot be cancelled; if it fails, it stays on both stacks. */
export function* replay(state: JournalState, entry: Entry, direction: "undo" | "redo", how: Replay): Job {
  const edits = state.entries.editsUnder(entry);
  function* work(): Job {
    for (const edit of edits) yield* verify(state, edit);
    how.progress.cancellable = false;
    state.entries.update([entry, { status: direction === "undo" ? "undoing" : "redoing" }]);
    yield* reconcile(state, entry, how);
    const cells = entry.reverts && direction === "redo" ? Math.max(entry.cells, how.counts.cells) : entry.cells;
    state.entries.update([entry, { status: direction === "undo" ? "undone" : "applied", cells }]);
  }
  yield* pinning(state, [entry, ...edits], work());
}
