import type { Dimension, Vector3 } from "@minecraft/server";
import { partnerFace } from "../blocks/supports";
import { type BlockChange, recentChanges } from "../hands/change";
import { settleHandsIn } from "../hands/settle";
import { notesOfLeaving } from "../history/hands/notes-of";
import type { JournalState } from "../history/state";
import { across } from "../world/read/cells";

/**
 * What a hand has only just done to a cell, and to the other half of its door or bed. Those changes cease to count as
 * work by hand, since they would stop the undo of the very steps that record them.
 */
export function adoptHandChanges(state: JournalState, dimension: Dimension, cell: Vector3): BlockChange[] {
  settleHandsIn(dimension.id, { min: cell, max: cell });
  const own = recentChanges.take(dimension.id, cell);
  if (!own) return [];
  const face = partnerFace(own.before.spec) ?? partnerFace(own.now.spec);
  const half = face && recentChanges.take(dimension.id, across(cell, face));
  const changes = half ? [own, half] : [own];
  state.saveHands();
  state.sections.change(() => {
    for (const { cell, now } of changes) {
      state.notes.add({ dimension: dimension.id, cell, note: { kind: "block" } });
      for (const note of notesOfLeaving(dimension, { cell, spec: now.spec })) state.notes.add(note);
    }
  });
  return changes;
}
