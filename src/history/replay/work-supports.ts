import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { cellsOf, type Mask } from "../../region/mask";
import { specAt } from "../../world/read/block-at";
import { matching } from "../../world/read/scan";
import { unionOf, within } from "../../world/snapshots/piece";
import type { Entry } from "../entry";
import { notesOfLeaving, notesOfStanding } from "../hands/notes-of";
import type { LayerStack } from "../layer-stack";
import { type Mark, replacedSince } from "../marks";
import type { JournalState } from "../state";

// An undo can take work by hand along, such as its author's torch. The marks on what held the torch up lie in other
// cells, so they are ended when it goes, and made again when a redo brings it back.

/** Those of some cells whose blocks can need a support. */
function leaningCells(dimension: Dimension, origin: Vector3, mask: Mask): Vector3[] {
  return mask ? cellsOf(origin, matching(dimension, origin, mask, { types: blockIds().lively })) : [];
}

/** The marks of the blocks that have been placed by hand in some cells since an edit. */
export function workSince(edit: Entry, marks: readonly Mark[], mask: Mask): Mark[] {
  return within(
    marks.filter((mark) => replacedSince(mark, edit)),
    mask,
  );
}

/** Ends the marks of what holds up some work, which is still in the world. */
export function releaseSupports(state: JournalState, dimension: Dimension, stack: LayerStack, work: Mark[]): void {
  for (const cell of leaningCells(dimension, stack.origin, unionOf(work)))
    for (const note of notesOfLeaving(dimension, { cell, spec: specAt(dimension, cell) })) state.notes.add(note);
}

/** Marks what holds up some work, which is back in the world. */
export function markSupports(state: JournalState, dimension: Dimension, origin: Vector3, work: Mark): void {
  for (const cell of leaningCells(dimension, origin, work.mask))
    for (const note of notesOfStanding(dimension, { cell, spec: specAt(dimension, cell) }, work)) state.notes.add(note);
}
