import type { SavedRecords } from "../../runtime/records";
import type { Action, Entry } from "../entry";
import { readUndamaged } from "./undamaged";

/** A header holds this many actions, and so does each further record. */
const ACTIONS_PER_PAGE = 16;
/** About how long the key of a page is, with its prefix. */
const KEY_CHARS = 28;

/** An entry as it is saved. If it has more actions than a header holds, `pages` says how many records have the rest. */
export type Header = Entry & { pages?: number };

/** What is saved of one entry's actions. */
interface Saved {
  count: number;
  /** The length of each page, by its number. The header's own is 0, and is not listed. */
  readonly lengths: Map<number, number>;
}

function keyOf(id: number, page: number): string {
  return `a/${id}/${page}`;
}

function pageOf(index: number): number {
  return Math.floor(index / ACTIONS_PER_PAGE);
}

/** The actions that do not fit in their header, in pages, so that saving one takes no longer the more there are. */
export class ActionPages {
  /** The pages of each entry in which an action has changed since it was saved. */
  readonly changed = new Map<Entry, Set<number>>();
  private readonly saved = new Map<number, Saved>();

  constructor(private readonly records: SavedRecords) {}

  /** Takes note of a saved page, be its header readable or not. */
  index(id: number, page: number): void {
    this.savedOf(id).lengths.set(page, this.records.text(keyOf(id, page))!.length + KEY_CHARS);
  }

  /** The entry of a header with all its actions, unless a page is lost. */
  whole(header: Header): Entry | undefined {
    if (!header.pages) return header;
    const { pages, ...entry } = header;
    for (let page = 1; page <= pages; page++) {
      const actions = readUndamaged<Action[]>(this.records, keyOf(entry.id, page));
      if (!Array.isArray(actions) || !entry.actions) return undefined;
      entry.actions.push(...actions);
      this.index(entry.id, page);
    }
    this.savedOf(entry.id).count = entry.actions?.length ?? 0;
    return entry;
  }

  /** Notes that the action with a number has changed. */
  noteChange(entry: Entry, index: number): void {
    this.changed.set(entry, (this.changed.get(entry) ?? new Set<number>()).add(pageOf(index)));
  }

  /** The records that save an entry's next state: its header under a key, and the pages that are new or have changed. */
  toSave(entry: Entry, next: Entry, key: string): Record<string, Header | Action[]> {
    const { id, actions } = entry;
    if (!actions || actions.length <= ACTIONS_PER_PAGE) return { [key]: next };
    const slice = (page: number): Action[] => actions.slice(page * ACTIONS_PER_PAGE, (page + 1) * ACTIONS_PER_PAGE);
    const [due, { count }] = [new Set(this.changed.get(entry)), this.savedOf(id)];
    const pages = pageOf(actions.length - 1);
    for (let page = pageOf(count); count < actions.length && page <= pages; page++) due.add(page);
    const records: Record<string, Header | Action[]> = { [key]: { ...next, actions: slice(0), pages } };
    for (const page of due) if (page > 0) records[keyOf(id, page)] = slice(page);
    return records;
  }

  /** Notes that those records have been saved, with some lengths. */
  noteSaved(entry: Entry, lengths: Record<string, number>): void {
    this.changed.delete(entry);
    if (!entry.actions || entry.actions.length <= ACTIONS_PER_PAGE) return;
    const saved = this.savedOf(entry.id);
    saved.count = entry.actions.length;
    for (const [key, length] of Object.entries(lengths))
      if (key.startsWith(`a/${entry.id}/`)) saved.lengths.set(Number(key.split("/")[2]), length + KEY_CHARS);
  }

  /** The length of an entry's pages, with their keys. */
  charsOf({ id }: Entry): number {
    let chars = 0;
    for (const length of this.saved.get(id)?.lengths.values() ?? []) chars += length;
    return chars;
  }

  /** The changes that delete an entry's pages. */
  toDelete({ id }: Entry): Record<string, undefined> {
    return Object.fromEntries(
      [...(this.saved.get(id)?.lengths.keys() ?? [])].map((page) => [keyOf(id, page), undefined]),
    );
  }

  /** Notes that they have been deleted. */
  forget(entry: Entry): void {
    this.saved.delete(entry.id);
    this.changed.delete(entry);
  }

  private savedOf(id: number): Saved {
    if (!this.saved.has(id)) this.saved.set(id, { count: 0, lengths: new Map() });
    return this.saved.get(id)!;
  }
}
