import { type Job, NEXT_TICK, warn } from "../runtime/job";
import { unionOf, within } from "../world/snapshots/piece";
import type { Author, Entry, HistoryLimits } from "./entry";
import type { Ledger } from "./ledger";
import { pinning } from "./replay";

/** The changes that take entries out of the history. What a dropped revert holds undone stays undone, and goes too. */
function dropChanges(ledger: Ledger, entries: readonly Entry[]): [Entry, Partial<Entry>][] {
  const going = new Set(entries);
  for (const entry of entries) {
    if (!entry.clipped && ledger.entries.inForce(entry))
      for (const target of ledger.entries.targetsOf(entry)) going.add(target);
  }
  return [...going].map((entry) => [entry, { dropping: true }]);
}

/** Takes entries out of the history at once. {@link tidy} removes their records. */
export function markDropped(ledger: Ledger, entries: readonly Entry[]): void {
  ledger.entries.update(...dropChanges(ledger, entries));
}

/** Completes a new entry. That ends its author's redo stack, and their oldest entries if they have too many. */
export function commit(ledger: Ledger, entry: Entry, change: Partial<Entry>): void {
  const others = ledger.entries.listed(entry.author.id).filter((other) => other !== entry);
  const redoStack = others.filter(({ status }) => status === "undone");
  const kept = others.filter(({ status }) => status !== "undone" && status !== "running");
  const excess = kept.slice(0, Math.max(kept.length + 1 - ledger.limits.editsPerAuthor, 0));
  if (excess.length > 0) ledger.entries.setTrimmed(entry.author, "editsPerAuthor");
  ledger.entries.update([entry, { ...change, status: "applied" }], ...dropChanges(ledger, [...redoStack, ...excess]));
}

function* removeRecords(ledger: Ledger, entry: Entry): Job {
  const { entries, tiles } = ledger;
  for (const tile of [...tiles.tilesOf(entry.id)]) {
    yield 2;
    const stack = tiles.stack(tile);
    if (entry.clipped && entries.inForce(entry)) {
      for (const { id } of entries.targetsOf(entry).filter((target) => stack.isReadable(target.id))) {
        const undone = stack.cellsOf(entry.id) & unionOf(stack.patches(id).filter(({ applied }) => !applied));
        if (undone) stack.set(id, within(stack.patches(id), ~undone));
      }
    }
    stack.drop(entry.id, entry.status === "tracking" || entry.reverts ? undefined : entry.author);
    tiles.save(stack);
    if (entry.clipped)
      entries.update(...entries.targetsOf(entry).map((target): [Entry, Partial<Entry>] => [target, {}]));
    tiles.snapshots.collect();
  }
  ledger.actions.forget(entry);
  entries.remove(entry);
}

function evict(ledger: Ledger, entry: Entry, limit: keyof HistoryLimits): void {
  ledger.entries.setTrimmed(entry.author, limit);
  markDropped(ledger, [entry]);
}

/** Removes the records of dropped entries, and drops the oldest while the history stores too much. */
export function* tidy(ledger: Ledger): Job {
  const free = (entry: Entry): boolean =>
    !ledger.pinned.has(entry) && !ledger.entries.targetsOf(entry).some((target) => ledger.pinned.has(target));
  for (;;) {
    const dropped = ledger.entries.all().find((entry) => entry.dropping && free(entry));
    if (dropped) {
      yield* pinning(ledger, [dropped], removeRecords(ledger, dropped));
      continue;
    }
    // Cells that are on their way out are no reason to drop more.
    const settled = !ledger.entries.all().some((entry) => entry.dropping);
    const oldest = ledger.entries.listed().find((entry) => entry.status !== "running");
    if (!settled || !oldest || !free(oldest) || ledger.storedCells() <= ledger.limits.storedCells) return;
    evict(ledger, oldest, "storedCells");
  }
}

/** Tidies after an operation whose result stands whether or not this works. What is left is tried after the next. */
export function* tidyAfter(ledger: Ledger): Job {
  try {
    yield* tidy(ledger);
  } catch (error) {
    warn("Could not tidy the history", error);
  }
}

/** Tidies in the background, after a call that had to return at once. */
export function tidySoon(ledger: Ledger): void {
  if (ledger.tidying) return;
  ledger.inBackground("Could not tidy the history", function* (): Job {
    ledger.tidying = false;
    yield* tidy(ledger);
  });
  ledger.tidying = true;
}

/** Forgets all of an author's entries, leaving their blocks, and returns how many there were. */
export function* clearAuthor(ledger: Ledger, author: Author): Job<number> {
  const entries = ledger.entries.listed(author.id).filter(({ status }) => status !== "running");
  ledger.entries.setTrimmed(author, undefined);
  markDropped(ledger, entries);
  for (;;) {
    yield* tidy(ledger);
    if (!entries.some(({ id }) => ledger.entries.get(id))) return entries.length;
    yield NEXT_TICK;
  }
}
