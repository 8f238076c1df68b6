import { air } from "../blocks/block-spec";
import { type BoundingBox, enclosing, toBox } from "../geometry/bounding-box";
import type { Author } from "../hands/change";
import { FULL_MASK, type Mask } from "../region/mask";
import { flatMapInSteps, type Job } from "../runtime/job";
import type { EditInfo, EditState, Entry } from "./entry";
import { changedBy } from "./layer";
import type { LayerStack } from "./layer-stack";
import type { EntryStore } from "./store/entry-store";

/*
 * Which entries should show in the world. Undo, redo, revert and restore change only that, and then make the world
 * agree. For example, reverting edit 3 adds entry 7, which names it. While 7 is in force, 3 is not; undo 7, and 3 is.
 */

/** The newest revert or restore that is in force and decides about all of an entry. */
export function overrideOf(entries: EntryStore, entry: Entry): Entry | undefined {
  return entries.overridesOf(entry.id).findLast((by) => !by.clipped && !by.dropping && inForce(entries, by));
}

/** Whether an entry should show in the world. */
export function inForce(entries: EntryStore, entry: Entry): boolean {
  const override = overrideOf(entries, entry);
  if (override) return !!override.restores;
  return entry.status !== "undoing" && entry.status !== "undone" && entry.status !== "tracking";
}

/** The cells of a section in which an edit should show. */
export function cellsInForce(entries: EntryStore, stack: LayerStack, edit: Entry): Mask {
  if (!inForce(entries, edit)) return 0n;
  const overrides = entries.overridesOf(edit.id);
  if (overrides.length === 0) return FULL_MASK;
  const since = overrideOf(entries, edit)?.id ?? 0;
  const clips = overrides.filter((by) => by.clipped && by.id > since && inForce(entries, by));
  return clips.reduce((mask, clip) => mask & ~changedBy(stack.layer(clip.id)), FULL_MASK);
}

/** Whether the action of an edit with a number should show. */
export function isActionInForce(entries: EntryStore, edit: Entry, index: number): boolean {
  const since = overrideOf(entries, edit)?.id ?? 0;
  const holds = (by: Entry): boolean =>
    by.id > since && !!by.clippedActions?.includes(`${edit.id}/${index}`) && inForce(entries, by);
  return inForce(entries, edit) && !entries.overridesOf(edit.id).some(holds);
}

/** Adds cells to those in which a clipped revert applies. Its layer only lists them, as undone air. */
export function addToClip(stack: LayerStack, { id }: Entry, cells: Mask): void {
  const mask = changedBy(stack.layer(id)) | cells;
  stack.update(id, { blocks: [{ mask, source: air() }], undone: mask });
}

/** The entries that a revert or a restore names and that are still there. */
export function targetsOf(entries: EntryStore, entry: Entry): Entry[] {
  return (entry.reverts ?? []).flatMap((id) => entries.get(id) ?? []);
}

/** The transaction that an entry is a part of, or else the entry itself. */
export function wholeOf(entries: EntryStore, entry: Entry): Entry {
  return entries.overridesOf(entry.id).find((by) => by.joins && !by.dropping) ?? entry;
}

/** The edits whose cells depend on an entry, oldest first: itself, or what it reverts or restores. */
export function editsUnder(entries: EntryStore, entry: Entry): Entry[] {
  if (!entry.reverts) return [entry];
  const edits = new Set<Entry>();
  const reached = new Set([entry]);
  for (const each of reached) {
    if (each.reverts) for (const target of targetsOf(entries, each)) reached.add(target);
    else if (each.status !== "damaged" && !each.dropping) edits.add(each);
  }
  return [...edits].sort((a, b) => a.id - b.id);
}

/** The box around some entries. */
export function* boundsOfEntries(entries: readonly Entry[]): Job<BoundingBox | undefined> {
  let all: BoundingBox | undefined;
  yield* flatMapInSteps(entries, ({ bounds }) => [(all = enclosing(all, bounds))]);
  return all;
}

/** What an author can undo or redo, next first. */
export function* stackOf(
  entries: EntryStore,
  author: Author,
  direction: "undo" | "redo",
): Generator<Entry, void, void> {
  const list = entries.onStack(author, direction);
  for (let index = 0; index < list.length; index++) {
    const entry = list[direction === "undo" ? list.length - 1 - index : index];
    if (entry.status !== "damaged" && !overrideOf(entries, entry)) yield entry;
  }
}

function stateOf({ status, unreadable }: Entry, override: Entry | undefined): EditState {
  if (unreadable) return "damaged";
  if (override) return override.restores ? "applied" : "reverted";
  return status === "undoing" || status === "redoing" ? "unfinished" : (status as EditState);
}

/** An entry as a list shows it, with `all` that is known of it or only what every list has. */
export function infoOf(entries: EntryStore, entry: Entry, all = false): EditInfo {
  const { id, author, name, time, dimension, bounds, cells } = entry;
  const override = overrideOf(entries, entry);
  const state = stateOf(entry, override);
  const info: EditInfo = {
    id,
    author: { ...author },
    name,
    time,
    dimension,
    bounds: bounds && toBox(bounds),
    cells,
    state,
  };
  if (all && entry.retired) info.retired = true;
  if (all && wholeOf(entries, entry) !== entry) info.partOf = wholeOf(entries, entry).id;
  if (all && state === "reverted") info.revertedBy = { ...override!.author };
  return info;
}
