import type { Author } from "../hands/change";
import { type Job, NEXT_TICK, warn } from "../runtime/job";
import type { Entry } from "./entry";
import { inForce, overrideOf, targetsOf, wholeOf } from "./in-force";
import { isInUse, removeEntry } from "./remove-entry";
import { keepRuling } from "./rulings";
import type { JournalState } from "./state";
import type { EntryStore } from "./store/entry-store";
import { isOverfull, shareOf } from "./stored-cells";
import { noteCommitted } from "./unseen-work";

/** Takes an entry that was never committed out of the history. {@link tidy} removes its records. */
export function markDropped(state: JournalState, entry: Entry): void {
  state.entries.update([entry, { dropping: true }]);
}

/** Takes an entry out of the history. What a revert or a restore holds undone or applied stays so. */
function drop({ entries }: JournalState, entry: Entry): void {
  for (const target of targetsOf(entries, entry)) {
    if (inForce(entries, entry)) keepRuling(entries, target, entry.author);
    if (overrideOf(entries, target) !== entry) continue;
    entries.updateLater(target, { status: entry.restores ? "applied" : "undone", retired: true });
  }
  entries.updateLater(entry, { dropping: true });
}

/** Completes a new entry. That retires its author's redo stack, and their oldest entries if they have too many. */
export function commit(state: JournalState, entry: Entry, change: Partial<Entry>): void {
  const { entries, limits } = state;
  const { author } = entry;
  entries.update([entry, { ...change, status: "applied" }]);
  state.uncommitted.delete(entry);
  state.lastStep = entry;
  for (const edit of entry.joins ? targetsOf(entries, entry) : [entry]) noteCommitted(edit);
  const undone = entries.onStack(author, "redo").filter(({ status }) => status === "undone");
  const stack = entries.onStack(author, "undo");
  const excess = stack.slice(0, Math.max(stack.length - limits.editsPerAuthor, 0));
  for (const old of [...undone, ...excess]) entries.updateLater(old, { retired: true });
  try {
    if (excess.length > 0) entries.setTrimmed(author, "editsPerAuthor");
  } catch (error) {
    warn("Could not note that an undo stack is full", error);
  }
}

/**
 * The entry to lose first: a cancelled one, or else the oldest of those who store more than their share. Whoever stores
 * more than all the others loses their own first, so a flood of edits takes half the room at most. An author's newest entry
 * goes only after all that is beyond others' shares, and the very last never.
 */
function nextToAgeOut(state: JournalState): Entry | undefined {
  const { entries, cancelled, lastStep } = state;
  for (const entry of cancelled) {
    if (entries.get(entry.id) && !entry.dropping && !inForce(entries, entry)) return entry;
    cancelled.delete(entry);
  }
  const isOf = (newest: Entry | undefined, entry: Entry): boolean =>
    !!newest && (newest === entry || entries.overridesOf(entry.id).includes(newest));
  const share = shareOf(state);
  let total = 0;
  for (const cells of entries.usage.byAuthor.values()) total += cells;
  const choices = [...entries.usage.byAuthor].flatMap(([id, cells]) => {
    const own = entries.listed(id);
    const entry = own.find((each) => each.status !== "running" && !isOf(lastStep, each));
    const rank = (cells > share ? 0 : 2) + (entry && isOf(own.at(-1), entry) ? 1 : 0);
    return entry ? [{ entry, rank, order: cells <= share || 2 * cells > total ? -cells : entry.id }] : [];
  });
  const isOverOnlyByLast = (): boolean => !!lastStep && (entries.usage.byAuthor.get(lastStep.author.id) ?? 0) > share;
  const [first] = choices.sort((a, b) => a.rank - b.rank || a.order - b.order);
  return first && (first.rank < 2 || !isOverOnlyByLast()) ? first.entry : undefined;
}

/** Drops an entry if the history stores too much, and tells whether it did. */
function ageOut(state: JournalState): boolean {
  const { entries } = state;
  // Cells that are on their way out are no reason to drop more.
  const oldest = entries.dropping.size === 0 && isOverfull(state) ? nextToAgeOut(state) : undefined;
  if (!oldest || isInUse(state, oldest)) return false;
  const { author, time } = oldest;
  const whole = wholeOf(entries, oldest);
  if (!whole.retired) entries.setTrimmed(author, "storedCells");
  if (!oldest.reverts && inForce(entries, oldest)) entries.setGap(author.id, { name: author.name, time });
  // An undo or a revert of the other parts alone would pass for that of the whole, so each is an entry of its own now.
  if (whole !== oldest) drop(state, whole);
  drop(state, oldest);
  return true;
}

/** Saves what is left to save, removes dropped entries and unused snapshots, and keeps to the limit on stored cells. */
export function* tidy(state: JournalState): Job {
  const { entries, sections } = state;
  for (let tidied = true; tidied;) {
    yield* entries.saveRest();
    tidied = false;
    for (const entry of entries.dropping) if (yield* removeEntry(state, entry)) tidied = true;
    yield* sections.snapshots.collect();
    if (state.wanted && ageOut(state)) tidied = true;
    if (tidied) yield 0.5;
  }
  if (entries.size === 0) state.notes.tidy();
  if (entries.size === 0 && sections.snapshots.isTidy) state.owner.release();
}

/** Tidies after an operation whose result stands whether or not this works. What is left is tried after the next. */
export function* tidyAfter(state: JournalState): Job {
  try {
    yield* tidy(state);
  } catch (error) {
    warn("Could not tidy the history", error);
  }
}

/** Tidies in the background, after a call that had to return at once. */
export function tidySoon(state: JournalState): void {
  if (state.tidying) return;
  state.inBackground("Could not tidy the history", function* (): Job {
    state.tidying = false;
    yield* tidy(state);
  });
  state.tidying = true;
}

/** Whether another author can still undo a revert or a restore of an entry, and needs the entry for that. */
function isNeededByOthers(entries: EntryStore, entry: Entry): boolean {
  const needs = (by: Entry): boolean =>
    !by.dropping && (by.author.id !== entry.author.id || isNeededByOthers(entries, by));
  return entries.overridesOf(entry.id).some(needs);
}

/** Empties an author's stacks and leaves their blocks. Unless it is to `keep` the entries, it erases them too. */
export function* clearAuthor(state: JournalState, author: Author, keep: boolean): Job<number> {
  const { entries } = state;
  const erased: Entry[] = [];
  let count = 0;
  entries.setTrimmed(author, undefined);
  if (!keep) entries.setGap(author.id, undefined);
  for (const [index, entry] of [...entries.listed(author.id)].entries()) {
    if (index % 50 === 49) yield;
    if (entry.status === "running") continue;
    if (!entry.retired) count++;
    if (keep || isNeededByOthers(entries, entry)) {
      if (!entry.retired) entries.updateLater(entry, { retired: true });
    } else {
      drop(state, entry);
      erased.push(entry);
    }
  }
  for (;;) {
    yield* tidy(state);
    if (!erased.some((entry) => entries.dropping.has(entry))) return count;
    yield NEXT_TICK;
  }
}
