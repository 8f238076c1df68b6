import type { Entry } from "./entry";
import { HistoryFullError } from "./errors";
import type { JournalState } from "./state";

/** What a layer's record, each of its characters and a retired entry count as towards the limit on stored cells. */
const CELLS_PER_LAYER = 256;
const CELLS_PER_CHAR = 3;
const CELLS_PER_RETIRED_ENTRY = 1024;

function recordCells({ sections }: JournalState, entry: Entry): number {
  return sections.sectionsOf(entry.id).size * CELLS_PER_LAYER + entry.chars * CELLS_PER_CHAR;
}

/** Charges an edit that is being made for more snapshots, and throws if it alone would not fit in the history. */
export function chargeFor(state: JournalState, entry: Entry, snapshotCells: number): void {
  const total = (state.uncommitted.get(entry) ?? 0) + snapshotCells;
  state.uncommitted.set(entry, total);
  if (total + recordCells(state, entry) > state.limits.storedCells)
    throw new HistoryFullError(state.limits.storedCells);
}

/** How many cells the history counts as storing, without those of the edits that are being made. */
export function storedCells(state: JournalState): number {
  const { entries, sections, uncommitted } = state;
  let cells = sections.snapshots.cellsUsed + sections.layerCount * CELLS_PER_LAYER + entries.chars * CELLS_PER_CHAR;
  for (const [entry, snapshotCells] of uncommitted) {
    const isOver = entry.status === "applied" || entry.status === "interrupted" || !entries.get(entry.id);
    if (isOver) uncommitted.delete(entry);
    else cells -= snapshotCells + recordCells(state, entry);
  }
  return cells + entries.retired.size * CELLS_PER_RETIRED_ENTRY;
}
