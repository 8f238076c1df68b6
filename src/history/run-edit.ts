import { world } from "@minecraft/server";
import { BoundingBoxUtils, enclosing } from "../geometry/bounding-box";
import type { Author } from "../hands/change";
import type { Job, Progress } from "../runtime/job";
import { Changes } from "../world/write/changes";
import { Deeds } from "./actions/deeds";
import { concludeEdit } from "./conclude-edit";
import type { Edit, EditResult, Plan, Planning } from "./edit";
import { EditRecorder } from "./edit-recorder";
import type { Entry } from "./entry";
import { RollbackFailedError } from "./errors";
import { reconcile } from "./replay/reconcile";
import { ReplayCounts, withoutZeros } from "./replay/replay-counts";
import { commit, markDropped } from "./retention";
import { type JournalState, keepingEntries } from "./state";
import { mayHoldOthersWork } from "./unseen-work";
import { PlanWriter } from "./write-plan";

/**
 * Takes back an entry that was never committed, and drops it, unless someone's work may have come to lie in it.
 * If that fails, the entry stays for an undo to finish. Returns how many blocks fell and how many wait, if any.
 */
export function* rollBack(
  state: JournalState,
  entry: Entry,
  progress: Progress,
  immediate = false,
): Job<{ fell?: number; waiting?: number }> {
  progress.cancellable = false;
  // This is not saved: after a restart the entry should count as interrupted.
  state.entries.assign(entry, { status: "undoing" });
  const counts = new ReplayCounts();
  yield* keepingEntries(state, [entry], reconcile(state, entry, { force: false, counts, progress, immediate }));
  const { kept, waiting, byHand, fell, entitiesLeft } = counts.result();
  const isNeeded = kept.length > 0 || !!(waiting || byHand || fell || entitiesLeft);
  const { changes } = counts.in(world.getDimension(entry.dimension));
  const mayBeNeeded = !isNeeded && (yield* mayHoldOthersWork(state, entry, changes));
  if (mayBeNeeded) state.cancelled.add(entry);
  if (isNeeded || mayBeNeeded) state.entries.update([entry, { status: "undone", retired: true }]);
  else markDropped(state, entry);
  return withoutZeros({ fell, waiting });
}

/** Makes an edit part of a transaction. */
export interface Part {
  readonly name: string;
  /** Takes over the entry once it has been written. It stays running until the transaction ends. */
  take(entry: Entry): void;
}

function* writeAndCommit(
  state: JournalState,
  planning: Planning,
  plan: Plan,
  recorder: EditRecorder,
  part: Part | undefined,
): Job<Omit<EditResult, "clipped">> {
  const changes = new Changes(planning.stepper.dimension);
  const deeds = new Deeds(state, () => recorder.own(), plan.allowsEntity);
  if (plan.deeds?.before) yield* plan.deeds.before(deeds);
  const fell = yield* new PlanWriter(state, planning, recorder, changes).write(plan);
  if (plan.deeds?.after) yield* plan.deeds.after(deeds);
  if (recorder.entry?.actions) yield* deeds.finish(recorder.entry);
  const bounds = enclosing(yield* concludeEdit(state, recorder, changes), recorder.entry?.actions && planning.bounds);
  const leftOut = (yield* recorder.leftOut.build().measure()).size;
  const covered = (yield* recorder.covered.build().measure()).size;
  const { entry } = recorder;
  if (entry && plan.verify) yield* plan.verify(entry);
  planning.progress.cancellable = false;
  if (entry && bounds && part) {
    state.entries.update([entry, { cells: changes.count, bounds }]);
    part.take(entry);
  } else if (entry && bounds) commit(state, entry, { cells: changes.count, bounds });
  else if (entry) markDropped(state, entry);
  if (entry && bounds) plan.onMade?.(entry);
  return {
    id: bounds && entry?.id,
    cells: changes.count,
    ...withoutZeros({ fell, leftOut, covered, stayed: plan.stayed, entities: deeds.counts.entities.size }),
  };
}

/** Plans an edit, writes it and commits it. After a throw or a cancel, it rolls back what it wrote. */
export function* runEdit(
  state: JournalState,
  author: Author,
  edit: Edit,
  planning: Planning,
  part?: Part,
): Job<EditResult> {
  const { bounds, progress, stepper } = planning;
  const plan = yield* edit.plan(planning);
  const fields = {
    author,
    name: part?.name ?? edit.name,
    dimension: edit.dimension.id,
    bounds,
    status: "running" as const,
  };
  const recorder = new EditRecorder(state, edit.dimension, fields, plan);
  const clipped = !!edit.bounds && !(bounds && BoundingBoxUtils.equals(bounds, edit.bounds));
  try {
    return { ...(yield* keepingEntries(state, [], writeAndCommit(state, planning, plan, recorder, part))), clipped };
  } catch (error) {
    stepper.close();
    try {
      const unsettled = recorder.entry && (yield* rollBack(state, recorder.entry, progress));
      if (error instanceof Error && Object.isExtensible(error)) Object.assign(error, unsettled);
    } catch (second) {
      throw new RollbackFailedError(error, second);
    }
    throw error;
  }
}
