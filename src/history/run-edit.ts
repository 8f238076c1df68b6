import { BoundingBoxUtils } from "../geometry/bounding-box";
import { inLoadOrder } from "../runtime/chunk-loader";
import type { Job, Progress } from "../runtime/job";
import { Writer } from "../world/write/writer";
import type { Edit, EditResult, Plan, Planning } from "./edit";
import { EditRecorder } from "./edit-recorder";
import type { Author, Entry } from "./entry";
import { RollbackFailedError } from "./errors";
import { StepCounts } from "./reconcile";
import { pinning, reconcile } from "./replay";
import { commit, markDropped } from "./retention";
import type { JournalState } from "./state";

/** Takes back an entry that was never committed, and drops it. If that fails, the entry stays for an undo to finish. */
export function* rollBack(state: JournalState, entry: Entry, progress: Progress, immediate = false): Job {
  progress.cancellable = false;
  // This is not saved: after a restart the entry should count as interrupted.
  entry.status = "undoing";
  yield* pinning(
    state,
    [entry],
    reconcile(state, entry, { force: false, counts: new StepCounts(), progress, immediate }),
  );
  markDropped(state, [entry]);
}

function* write(state: JournalState, { stepper, bounds, progress }: Planning, plan: Plan, recorder: EditRecorder): Job {
  const { id } = stepper.dimension;
  const writer = new Writer(stepper, () => state.sections.snapshots.namer(id), recorder);
  const planned = yield* inLoadOrder(plan.sections);
  Object.assign(progress, { done: 0, total: planned.length });
  for (const { origin, mask, whole, stroke } of planned) {
    for (const slab of whole ? [mask] : stepper.slabs(origin, mask)) {
      yield* stepper.step(origin, slab, whole ? 4 : 1);
      writer.apply(stroke(slab), recorder.save);
    }
    progress.done++;
  }
  yield* writer.finish();
  if (plan.finale && bounds) {
    for (const { origin, mask } of plan.finale.cells) {
      yield* stepper.step(origin, mask, 0.3);
      recorder.save(origin, mask, 0n, writer.capture);
    }
    yield* stepper.stepOver(bounds);
    plan.finale.run();
  }
  for (const { origin, mask } of recorder.entry ? recorder.unclaimed : []) {
    yield* stepper.step(origin, mask);
    recorder.restOn(origin, mask, writer.capture);
  }
}

/** Plans an edit, writes it and commits it. After a throw or a cancel, it rolls back what it wrote. */
export function* runEdit(state: JournalState, author: Author, edit: Edit, planning: Planning): Job<EditResult> {
  const { bounds, progress, stepper } = planning;
  const plan = yield* edit.plan(planning);
  const fields = { author, name: edit.name, dimension: edit.dimension.id, bounds, status: "running" as const };
  const recorder = new EditRecorder(state, fields, plan);
  const clipped = !!edit.bounds && !(bounds && BoundingBoxUtils.equals(bounds, edit.bounds));
  try {
    yield* pinning(state, [], write(state, planning, plan, recorder));
    const { entry, cells } = recorder;
    progress.cancellable = false;
    if (entry) commit(state, entry, { cells, bounds: recorder.bounds });
    return { id: entry?.id, cells, clipped };
  } catch (error) {
    stepper.close();
    try {
      if (recorder.entry) yield* rollBack(state, recorder.entry, progress);
    } catch (second) {
      throw new RollbackFailedError(error, second);
    }
    throw error;
  }
}
