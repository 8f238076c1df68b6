import { roomOnDevice } from "../../runtime/device";
import type { HistoryLimits } from "../entry";

/** The newest edit of an author that the history has had to let go. */
export interface Gap {
  readonly name: string;
  /** When that edit began, in milliseconds since 1970. */
  readonly time: number;
}

/** The default limit on stored cells on the largest device. Up to format 2 it was the same on all. */
export const MOST_STORED_CELLS = 32_000_000;

/** The journal's own record. */
export interface JournalRecord {
  /** The id of the next entry. */
  readonly next: number;
  /** For each author whose undo stack has lost an edit to a limit, which one. */
  readonly trimmed: Readonly<Record<string, keyof HistoryLimits>>;
  readonly gaps: Readonly<Record<string, Gap>>;
  /** The default limit on stored cells. It never shrinks, so that no history is lost on a smaller device. */
  readonly room: number;
  /** The least limit on the length of all records. It is missing in formats 1 and 2. */
  readonly leastChars?: number;
}

/** The record as it was saved in any format, or a new one. */
export function journalRecordOf(saved: Partial<JournalRecord> | undefined): JournalRecord {
  const room = Math.max(roomOnDevice(MOST_STORED_CELLS), saved ? (saved.room ?? MOST_STORED_CELLS) : 0);
  if (!Number.isInteger(saved?.next) || !saved?.trimmed)
    return { next: 1, trimmed: {}, gaps: {}, room, leastChars: saved ? undefined : 0 };
  // In format 1 every limit deleted edits, and nothing says of which time.
  const gaps = saved.gaps ?? Object.fromEntries(Object.keys(saved.trimmed).map((id) => [id, { name: "", time: 0 }]));
  return { next: saved.next!, trimmed: saved.trimmed, gaps, room, leastChars: saved.leastChars };
}

/** A table with one value changed, or with `undefined` removed. */
export function withValue<T>(table: Readonly<Record<string, T>>, key: string, value: T | undefined): Record<string, T> {
  const others = Object.entries(table).filter(([other]) => other !== key);
  return Object.fromEntries(value === undefined ? others : [...others, [key, value]]);
}
