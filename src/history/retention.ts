import { type Job, NEXT_TICK, warn } from "../runtime/job";
import { unionOf, within } from "../world/snapshots/piece";
import type { Author, Entry, HistoryLimits } from "./entry";
import { pinning } from "./replay";
import type { JournalState } from "./state";

/** The changes that take entries out of the history. What a dropped revert holds undone stays undone, and goes too. */
function dropChanges(state: JournalState, entries: readonly Entry[]): [Entry, Partial<Entry>][] {
  const going = new Set(entries);
  for (const entry of entries) {
    if (!entry.clipped && state.entries.inForce(entry))
      for (const target of state.entries.targetsOf(entry)) going.add(target);
  }
  return [...going].map((entry) => [entry, { dropping: true }]);
}

/** Takes entries out of the history at once. {@link tidy} removes their records. */
export function markDropped(state: JournalState, entries: readonly Entry[]): void {
  state.entries.update(...dropChanges(state, entries));
}

/** Completes a new entry. That ends its author's redo stack, and their oldest entries if they have too many. */
export function commit(state: JournalState, entry: Entry, change: Partial<Entry>): void {
  const others = state.entries.listed(entry.author.id).filter((other) => other !== entry);
  const redoStack = others.filter(({ status }) => status === "undone");
  const kept = others.filter(({ status }) => status !== "undone" && status !== "running");
  const excess = kept.slice(0, Math.max(kept.length + 1 - state.limits.editsPerAuthor, 0));
  if (excess.length > 0) state.entries.setTrimmed(entry.author, "editsPerAuthor");
  state.entries.update([entry, { ...change, status: "applied" }], ...dropChanges(state, [...redoStack, ...excess]));
}

function* removeRecords(state: JournalState, entry: Entry): Job {
  const { entries, sections } = state;
  for (const section of [...sections.sectionsOf(entry.id)]) {
    yield 2;
    const stack = sections.stack(section);
    if (entry.clipped && entries.inForce(entry)) {
      for (const { id } of entries.targetsOf(entry).filter((target) => stack.isReadable(target.id))) {
        const undone = stack.cellsOf(entry.id) & unionOf(stack.patches(id).filter(({ applied }) => !applied));
        if (undone) stack.set(id, within(stack.patches(id), ~undone));
      }
    }
    stack.drop(entry.id, entry.status === "tracking" || entry.reverts ? undefined : entry.author);
    sections.save(stack);
    if (entry.clipped)
      entries.update(...entries.targetsOf(entry).map((target): [Entry, Partial<Entry>] => [target, {}]));
    sections.snapshots.collect();
  }
  state.actions.forget(entry);
  entries.remove(entry);
}

function evict(state: JournalState, entry: Entry, limit: keyof HistoryLimits): void {
  state.entries.setTrimmed(entry.author, limit);
  markDropped(state, [entry]);
}

/** Removes the records of dropped entries, and drops the oldest while the history stores too much. */
export function* tidy(state: JournalState): Job {
  const free = (entry: Entry): boolean =>
    !state.pinned.has(entry) && !state.entries.targetsOf(entry).some((target) => state.pinned.has(target));
  for (;;) {
    const dropped = state.entries.all().find((entry) => entry.dropping && free(entry));
    if (dropped) {
      yield* pinning(state, [dropped], removeRecords(state, dropped));
      continue;
    }
    // Cells that are on their way out are no reason to drop more.
    const settled = !state.entries.all().some((entry) => entry.dropping);
    const oldest = state.entries.listed().find((entry) => entry.status !== "running");
    if (!settled || !oldest || !free(oldest) || state.storedCells() <= state.limits.storedCells) return;
    evict(state, oldest, "storedCells");
  }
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

/** Forgets all of an author's entries, leaving their blocks, and returns how many there were. */
export function* clearAuthor(state: JournalState, author: Author): Job<number> {
  const entries = state.entries.listed(author.id).filter(({ status }) => status !== "running");
  state.entries.setTrimmed(author, undefined);
  markDropped(state, entries);
  for (;;) {
    yield* tidy(state);
    if (!entries.some(({ id }) => state.entries.get(id))) return entries.length;
    yield NEXT_TICK;
  }
}
