import type { Entry } from "./entry";
import { HistoryFullError } from "./errors";
import type { JournalState } from "./state";
import { recordChars } from "./store/record-chars";
import { CELLS_PER_CHAR, CELLS_PER_LAYER, CELLS_PER_RETIRED_ENTRY } from "./store/usage";

/** All records together may be this many characters long for each cell that may be stored, which by default is 5 MB. */
const CHARS_PER_CELL = 5 / 32;
const LEAST_CHARS = 1_000_000;

function recordCells({ sections }: JournalState, entry: Entry): number {
  return sections.sectionsOf(entry.id).size * CELLS_PER_LAYER + entry.chars * CELLS_PER_CHAR;
}

/** How many stored cells of each author are safe from the others' edits. */
export function shareOf({ entries, limits }: JournalState, newcomer?: string): number {
  const { byAuthor } = entries.usage;
  return limits.storedCells / 2 / (byAuthor.size + (newcomer === undefined || byAuthor.has(newcomer) ? 0 : 1));
}

/** Charges an edit that is being made for more snapshots, and throws if it would not fit beside the others' shares. */
export function chargeFor(state: JournalState, entry: Entry, snapshotCells: number): void {
  const total = (state.uncommitted.get(entry) ?? 0) + snapshotCells;
  state.uncommitted.set(entry, total);
  const cells = total + recordCells(state, entry);
  let room = state.limits.storedCells;
  if (2 * cells <= room) return;
  const share = shareOf(state, entry.author.id);
  for (const [id, used] of state.entries.usage.byAuthor) if (id !== entry.author.id) room -= Math.min(used, share);
  if (cells > room) throw new HistoryFullError(Math.floor(room));
}

/** Whether the history holds more than it may, without the edits that are being made. */
export function isOverfull(state: JournalState): boolean {
  const limit = state.limits.storedCells;
  if (storedCells(state) > limit) return true;
  let chars = recordChars(state);
  for (const entry of state.uncommitted.keys()) chars -= entry.chars;
  return chars > Math.max(limit * CHARS_PER_CELL, LEAST_CHARS, state.entries.leastChars);
}

/** How many cells the history counts as storing, without those of the edits that are being made. */
function storedCells(state: JournalState): number {
  const { entries, sections, uncommitted } = state;
  let cells = sections.snapshots.cellsUsed + sections.layerCount * CELLS_PER_LAYER + entries.chars * CELLS_PER_CHAR;
  for (const [entry, snapshotCells] of uncommitted) {
    const isOver = entry.status === "applied" || entry.status === "interrupted" || !entries.get(entry.id);
    if (isOver) uncommitted.delete(entry);
    else cells -= snapshotCells + recordCells(state, entry);
  }
  return cells + entries.retired.size * CELLS_PER_RETIRED_ENTRY;
}
