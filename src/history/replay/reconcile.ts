import { world } from "@minecraft/server";
import type { Job } from "../../runtime/job";
import { Stepper, withStepper } from "../../runtime/stepper";
import type { Entry } from "../entry";
import { boundsOfEntries, editsUnder, inForce, isActionInForce } from "../in-force";
import type { JournalState } from "../state";
import { borrow, countLent, cutOf, giveBack, linkedTo, noteStuck } from "./lending";
import { Reconciler, type Replay, stuckNear } from "./reconciler";
import type { ReplayCounts } from "./replay-counts";

/** Undoes and then redoes those actions of some edits that are not as they should be. Tasks come before the blocks. */
function* runActions(
  { entries, actions }: JournalState,
  all: readonly Entry[],
  counts: ReplayCounts,
  onlyTasks: boolean,
): Job {
  const edits = all.filter((edit) => edit.actions?.some((action) => !onlyTasks || "task" in action));
  try {
    for (const edit of edits.toReversed())
      yield* actions.run(
        edit,
        false,
        counts,
        (action, index) => (!onlyTasks || "task" in action) && !isActionInForce(entries, edit, index),
      );
    for (const edit of onlyTasks ? [] : edits)
      yield* actions.run(edit, true, counts, (_, index) => isActionInForce(entries, edit, index));
  } finally {
    // A task that fails has still changed its record.
    entries.update(...edits.map((edit): [Entry, Partial<Entry>] => [edit, {}]));
  }
}

function* reconcileBlocks(state: JournalState, edits: readonly Entry[], how: Replay, clip?: Entry): Job {
  for (const id of new Set(edits.map((edit) => edit.dimension))) {
    const here = edits.filter((edit) => edit.dimension === id);
    const bounds = yield* boundsOfEntries(here);
    if (!bounds) continue;
    const stepper = new Stepper(world.getDimension(id), bounds, how.immediate ? 0 : 1);
    stepper.fence = how.fenceIn?.(id);
    yield* withStepper(stepper, () => new Reconciler(state, stepper, here, how).run(bounds, clip));
  }
}

/** Passes containers between cuts and their pastes, and undoes or redoes the cells that had to wait for them. */
function* settleLending(state: JournalState, edits: readonly Entry[], how: Replay): Job {
  const pastes = new Set<Entry>();
  for (let moved = edits; moved.length > 0;) {
    for (const each of [...moved, ...stuckNear(state, moved), ...linkedTo(state, moved)])
      if (each.cut) pastes.add(each);
    const due = new Set<Entry>();
    for (const paste of pastes) {
      const cut = (yield* giveBack(state, paste)) && cutOf(state, paste);
      if (cut && (!inForce(state.entries, cut) || state.entries.overridesOf(cut.id).length > 0)) due.add(cut);
      if (yield* borrow(state, paste)) due.add(paste);
    }
    moved = [...due].sort((a, b) => a.id - b.id);
    yield* reconcileBlocks(state, moved, { ...how, force: false, quiet: true });
  }
  for (const paste of pastes) yield* noteStuck(state, paste, edits.includes(paste) ? how.counts : undefined);
  for (const edit of edits) yield* countLent(state, edit, how.counts);
}

/** Makes the world agree with the state of the edits under an entry. */
export function* reconcile(state: JournalState, entry: Entry, how: Replay): Job {
  const edits = editsUnder(state.entries, entry);
  yield* runActions(state, edits, how.counts, true);
  for (const paste of edits) if (paste.cut) yield* borrow(state, paste);
  yield* reconcileBlocks(state, edits, how, entry.clipped ? entry : undefined);
  yield* settleLending(state, edits, how);
  yield* runActions(state, edits, how.counts, false);
}
