import { world } from "@minecraft/server";
import { cellMask } from "../../region/mask";
import type { Job } from "../../runtime/job";
import { DamagedRecordError } from "../../runtime/records";
import { Stepper, withStepper } from "../../runtime/stepper";
import { isSnapshot } from "../../world/snapshots/piece";
import { MissingSnapshotError, structureOf } from "../../world/snapshots/snapshot";
import { isGameSound, requireSoundGame } from "../../world/scratch/game-check";
import { announcing } from "../actions/listeners";
import type { Entry } from "../entry";
import { DamagedEditError } from "../errors";
import { editsUnder } from "../in-force";
import { SECTIONS_READ_AT_ONCE } from "../reliance";
import { type JournalState, keepingEntries } from "../state";
import { originOfId } from "../store/section-id";
import { closeInterrupted, coverPropsOver } from "./interrupted";
import { reconcile } from "./reconcile";
import type { Replay } from "./reconciler";

function* checkGame({ dimension }: Entry, section: string): Job {
  const origin = originOfId(section);
  yield* withStepper(
    new Stepper(world.getDimension(dimension), { min: origin, max: origin }, 0),
    function* (stepper): Job {
      yield* stepper.stepFor(1, origin, cellMask(origin));
      requireSoundGame(stepper.dimension, origin);
    },
  );
}

/**
 * Throws before anything is written if the game is not sound, or if an edit's records or snapshots are not all there.
 * The edit is then damaged.
 */
export function* verify(state: JournalState, edit: Entry): Job {
  const sections = [...state.sections.sectionsOf(edit.id)];
  state.actions.check(edit);
  try {
    if (edit.unreadable || sections.length < edit.sections) throw new DamagedRecordError(`e/${edit.id}`);
    for (let index = 0; index < sections.length; index++) {
      if (index % SECTIONS_READ_AT_ONCE === 0) yield;
      const { blocks, damage } = state.sections.stack(sections[index]).layer(edit.id);
      if (damage) throw damage;
      for (const { source } of blocks) if (source && isSnapshot(source)) structureOf(source);
    }
  } catch (error) {
    if (!(error instanceof DamagedRecordError || error instanceof MissingSnapshotError)) throw error;
    state.entries.update([edit, { status: "damaged" }]);
    throw new DamagedEditError(edit.id, error);
  }
  if (sections.length > 0 && !isGameSound()) yield* checkGame(edit, sections[0]);
}

/**
 * Undoes or redoes one entry. From its first write it cannot be cancelled; if it fails, it stays on both stacks.
 * `verified` says that the caller has seen to {@link verify}.
 */
export function* replay(
  state: JournalState,
  entry: Entry,
  direction: "undo" | "redo",
  how: Replay,
  verified = false,
): Job {
  const edits = editsUnder(state.entries, entry);
  const [during, opposite] =
    direction === "undo" ? (["undoing", "redoing"] as const) : (["redoing", "undoing"] as const);
  function* work(): Job {
    for (const edit of verified ? [] : edits) yield* verify(state, edit);
    how.progress.cancellable = false;
    for (const edit of edits) if (edit.status === "interrupted") yield* closeInterrupted(state, edit);
    for (const edit of edits) yield* coverPropsOver(state, edit);
    // A container that is on its way must arrive before it can go back.
    if (entry.status === opposite && edits.some(({ way }) => way)) yield* reconcile(state, entry, how);
    state.entries.update([entry, { status: during }]);
    state.lastStep = entry;
    yield* reconcile(state, entry, how);
    const cells =
      entry.reverts && direction === "redo" ? Math.max(entry.cells, how.counts.result().cells) : entry.cells;
    state.entries.update([entry, { status: direction === "undo" ? "undone" : "applied", cells }]);
  }
  const takesBack = (direction === "undo") === (!entry.reverts || !!entry.restores);
  yield* announcing(state.actions, edits, takesBack, keepingEntries(state, [entry, ...edits], work()));
}

/** Forces the cells that an entry's last undo or redo had to leave. */
export function* overrule(state: JournalState, entry: Entry, how: Replay): Job {
  const edits = editsUnder(state.entries, entry);
  function* work(): Job {
    for (const edit of edits) yield* verify(state, edit);
    how.progress.cancellable = false;
    state.lastStep = entry;
    yield* reconcile(state, entry, how);
  }
  yield* keepingEntries(state, [entry, ...edits], work());
}
