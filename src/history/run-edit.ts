import { BoundingBoxUtils } from "../geometry/bounding-box";
import { inLoadOrder } from "../runtime/chunk-loader";
import type { Job, Progress } from "../runtime/job";
import { Exchange } from "../world/write/exchange";
import type { Edit, EditResult, Plan, Planning } from "./edit";
import { EditRecorder } from "./edit-recorder";
import type { Author, Entry } from "./entry";
import { RollbackFailedError } from "./errors";
import type { Ledger } from "./ledger";
import { Tally } from "./reconcile";
import { pinning, reconcile } from "./replay";
import { commit, markDropped } from "./retention";

/** Takes back an entry that was never committed, and drops it. If that fails, the entry stays for an undo to finish. */
export function* rollBack(ledger: Ledger, entry: Entry, progress: Progress, immediate = false): Job {
  progress.cancellable = false;
  // This is not saved: after a restart the entry should count as interrupted.
  entry.status = "undoing";
  yield* pinning(ledger, [entry], reconcile(ledger, entry, { force: false, tally: new Tally(), progress, immediate }));
  markDropped(ledger, [entry]);
}

function* write(ledger: Ledger, { site, bounds, progress }: Planning, plan: Plan, recorder: EditRecorder): Job {
  const { id } = site.dimension;
  const exchange = new Exchange(site, () => ledger.tiles.snapshots.shelf(id), recorder);
  const cubes = yield* inLoadOrder(plan.cubes);
  Object.assign(progress, { done: 0, total: cubes.length });
  for (const { origin, mask, whole, stroke } of cubes) {
    for (const slab of whole ? [mask] : site.slabs(origin, mask)) {
      yield* site.step(origin, slab, whole ? 4 : 1);
      exchange.apply(stroke(slab), recorder.save);
    }
    progress.done++;
  }
  yield* exchange.finish();
  if (plan.finale && bounds) {
    for (const { origin, mask } of plan.finale.cells) {
      yield* site.step(origin, mask, 0.3);
      recorder.save(origin, mask, 0n, exchange.capture);
    }
    yield* site.stepOver(bounds);
    plan.finale.run();
  }
  for (const { origin, mask } of recorder.entry ? recorder.unclaimed : []) {
    yield* site.step(origin, mask);
    recorder.restOn(origin, mask, exchange.capture);
  }
}

/** Plans an edit, writes it and commits it. After a throw or a cancel, it rolls back what it wrote. */
export function* runEdit(ledger: Ledger, author: Author, edit: Edit, planning: Planning): Job<EditResult> {
  const { bounds, progress, site } = planning;
  const plan = yield* edit.plan(planning);
  const fields = { author, name: edit.name, dimension: edit.dimension.id, bounds, status: "running" as const };
  const recorder = new EditRecorder(ledger, fields, plan);
  const clipped = !!edit.bounds && !(bounds && BoundingBoxUtils.equals(bounds, edit.bounds));
  try {
    yield* pinning(ledger, [], write(ledger, planning, plan, recorder));
    const { entry, cells } = recorder;
    progress.cancellable = false;
    if (entry) commit(ledger, entry, { cells, bounds: recorder.bounds });
    return { id: entry?.id, cells, clipped };
  } catch (error) {
    site.close();
    try {
      if (recorder.entry) yield* rollBack(ledger, recorder.entry, progress);
    } catch (second) {
      throw new RollbackFailedError(error, second);
    }
    throw error;
  }
}
