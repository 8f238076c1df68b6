import type { Author } from "../../hands/change";
import type { Job } from "../../runtime/job";
import type { SavedRecords } from "../../runtime/records";
import type { Entry, HistoryLimits, Status } from "../entry";
import { ActionPages } from "./action-pages";
import { EntryList } from "./entry-list";
import { type Gap, type JournalRecord, journalRecordOf, withValue } from "./journal-record";
import { type AnyHeader, entryOfAnyFormat } from "./older-headers";
import { readUndamaged } from "./undamaged";
import { Usage } from "./usage";

/** What is given for a new entry. */
export type NewEntry = Omit<Entry, "id" | "time" | "cells" | "sections" | "chars" | "stored">;

/** The entries of one author. */
interface AuthorLists {
  readonly all: EntryList;
  readonly undo: EntryList;
  readonly redo: EntryList;
}

/** Ends an edit where the world stopped. The entities that it had yet to move are no part of it, unless it took them out. */
function interrupt(entry: Entry): void {
  entry.status = "interrupted";
  const { actions = [] } = entry;
  const takenOut = new Set(
    actions.flatMap((action) => ("entityTag" in action && !action.undone ? action.entityTag : [])),
  );
  for (let last; (last = actions.at(-1)) && "entityTag" in last && last.undone && !takenOut.has(last.entityTag);)
    actions.pop();
}

const UNDOABLE: Status[] = ["applied", "interrupted", "undoing", "redoing", "damaged"];
const REDOABLE: Status[] = ["undone", "undoing", "redoing"];
const HEADERS_SAVED_AT_ONCE = 16;

/** The author is part of the key, so that even an unreadable header has an owner who is told and can clear it. */
function keyOf({ id, author }: Entry): string {
  return `e/${id}/${encodeURIComponent(author.id)}`;
}

/** The headers of all entries, in lists that follow from them. */
export class EntryStore {
  /** The entries that have left the history, whose records are still to be removed. */
  readonly dropping = new Set<Entry>();
  readonly retired = new Set<Entry>();
  readonly stuck = new Set<Entry>();
  readonly sharingFalls = new Set<Entry>();
  /** Those that have actions. */
  readonly withActions = new Set<Entry>();
  /** The length of all layers' records. */
  chars = 0;
  readonly usage = new Usage();
  private readonly byId = new Map<number, Entry>();
  private readonly everyone = new EntryList();
  private readonly byAuthor = new Map<string, AuthorLists>();
  private readonly overrides = new Map<number, Entry[]>();
  private readonly unsaved = new Set<Entry>();
  private readonly pages: ActionPages;
  private own = journalRecordOf(undefined);

  constructor(
    private readonly records: SavedRecords,
    private readonly layerCount: (id: number) => number,
  ) {
    this.pages = new ActionPages(records);
  }

  /** Reads the journal's own record. */
  loadOwnRecord(): void {
    const damaged = this.records.text("meta") === undefined ? undefined : {};
    this.own = journalRecordOf(readUndamaged<JournalRecord>(this.records, "meta") ?? damaged);
  }

  /** Reads a record if it is a header. What was running when the world stopped becomes interrupted. */
  load(key: string): void {
    const [kind, id, author] = key.split("/");
    if (kind === "a") return this.pages.index(Number(id), Number(author));
    if (kind !== "e" || !Number.isInteger(Number(id))) return;
    const saved = readUndamaged<AnyHeader>(this.records, key);
    const isWhole = saved?.id === Number(id) && saved.author && saved.status;
    const entry = isWhole && this.pages.whole(entryOfAnyFormat(saved));
    if (!entry) return this.addUnreadable(Number(id), decodeURIComponent(author));
    if (entry.status === "tracking" && entry.reverts) entry.dropping = true;
    if (!entry.dropping && (entry.status === "running" || entry.status === "tracking")) interrupt(entry);
    this.adopt(entry);
    this.usage.setHeader(entry, key.length + this.records.text(key)!.length + this.pages.charsOf(entry));
  }

  /** Stands in for a header that is unreadable or, with no author, missing. */
  addUnreadable(id: number, authorId?: string): void {
    const author = { id: authorId ?? "", name: "someone" };
    const empty = { time: 0, dimension: "", cells: 0, sections: 0, chars: 0, stored: 0 };
    this.adopt({ ...empty, id, author, name: "unreadable", status: "applied", unreadable: true, dropping: !authorId });
  }

  get size(): number {
    return this.byId.size;
  }

  /** The limit on stored cells, unless the pack sets another. */
  get room(): number {
    return this.own.room;
  }

  /** How long all the records may be, at the least. */
  get leastChars(): number {
    return this.own.leastChars ?? 0;
  }

  /** Gives the history of an earlier format, in which their length had no limit, room for twice the records that it has. */
  allowForAge(chars: number): void {
    if (this.own.leastChars === undefined) this.own = { ...this.own, leastChars: 2 * chars };
  }

  /** The id of the newest entry there has been. */
  get lastId(): number {
    return this.own.next - 1;
  }

  get(id: number): Entry | undefined {
    return this.byId.get(id);
  }

  /** The entries in the history, oldest first; with an id, only that author's. The list changes as they do. */
  listed(authorId?: string): readonly Entry[] {
    return (authorId === undefined ? this.everyone : this.byAuthor.get(authorId)?.all)?.entries ?? [];
  }

  /** An author's entries that are applied or undone and not retired, oldest first, even if a revert overrides them. */
  onStack(author: Author, direction: "undo" | "redo"): readonly Entry[] {
    return this.byAuthor.get(author.id)?.[direction].entries ?? [];
  }

  /** Everyone who has an entry, or had one that has aged out. */
  authors(): Author[] {
    const listed = [...this.byAuthor.values()].flatMap(({ all }) => all.entries.at(-1)?.author ?? []);
    const gone = Object.entries(this.own.gaps).filter(([id, { name }]) => name && this.listed(id).length === 0);
    return [...listed, ...gone.map(([id, { name }]) => ({ id, name }))];
  }

  /** The reverts and restores that name an entry, oldest first, whether or not they are in force. */
  overridesOf(id: number): readonly Entry[] {
    return this.overrides.get(id) ?? [];
  }

  /** Saves a new entry, above all others. */
  create(fields: NewEntry): Entry {
    const author = { id: fields.author.id, name: fields.author.name };
    const entry = {
      ...fields,
      author,
      id: this.own.next,
      time: Date.now(),
      cells: 0,
      sections: 0,
      chars: 0,
      stored: 0,
    };
    this.records.write({ [keyOf(entry)]: entry, meta: { ...this.own, next: entry.id + 1 } });
    this.adopt(entry);
    return entry;
  }

  /** Saves changes to several entries in one call. If that fails, none of them changes. */
  update(...changes: [Entry, Partial<Entry>][]): void {
    const live = changes.filter(([{ id }]) => this.byId.has(id));
    const next = live.map(([entry, change]) => ({ ...entry, ...change, sections: this.layerCount(entry.id) }));
    if (next.length === 0) return;
    const records = {};
    live.forEach(([entry], index) => Object.assign(records, this.pages.toSave(entry, next[index], keyOf(entry))));
    const lengths = this.records.write(records);
    live.forEach(([entry], index) => {
      this.assign(entry, next[index]);
      this.pages.noteSaved(entry, lengths);
      this.usage.setHeader(entry, keyOf(entry).length + lengths[keyOf(entry)] + this.pages.charsOf(entry));
      this.unsaved.delete(entry);
    });
  }

  /** Notes that the action with a number has changed. One that has only been added needs no such note. */
  noteAction(entry: Entry, index: number): void {
    this.pages.noteChange(entry, index);
  }

  /** Saves all the actions that have changed, in one call. */
  saveActions(): void {
    this.update(...[...this.pages.changed.keys()].map((entry): [Entry, Partial<Entry>] => [entry, {}]));
  }

  /** Changes an entry without saving it, so that a restart brings back what it was. */
  assign(entry: Entry, change: Partial<Entry>): void {
    Object.assign(entry, change);
    if (this.byId.has(entry.id)) this.file(entry, true);
  }

  /** Changes an entry now, and leaves it to {@link EntryStore.saveRest} to save it, after those changed before it. */
  updateLater(entry: Entry, change: Partial<Entry>): void {
    this.assign(entry, change);
    this.unsaved.delete(entry);
    this.unsaved.add(entry);
  }

  /** Saves the entries that were changed by {@link EntryStore.updateLater}. */
  *saveRest(): Job {
    while (this.unsaved.size > 0) {
      const some: [Entry, Partial<Entry>][] = [];
      for (const entry of this.unsaved) if (some.push([entry, {}]) === HEADERS_SAVED_AT_ONCE) break;
      this.update(...some);
      yield 2;
    }
  }

  /** Notes that the records of an entry's layers, and their snapshots, have grown or shrunk. */
  addChars(id: number, growth: number, cells: number): void {
    const entry = this.get(id);
    if (!entry) return;
    const chars = Math.max(entry.chars + growth, 0);
    this.chars += chars - entry.chars;
    entry.chars = chars;
    entry.stored = Math.max(entry.stored + cells, 0);
    if (entry.status !== "running" && this.usage.isCounted(entry)) this.usage.weigh(entry, true);
  }

  /** Deletes a header. The journal's own record goes with the last of them. */
  remove(entry: Entry): void {
    if (!this.byId.has(entry.id)) return;
    const meta = this.toSave(this.own, this.size - 1);
    this.records.write({ [keyOf(entry)]: undefined, ...this.pages.toDelete(entry), meta });
    this.pages.forget(entry);
    this.byId.delete(entry.id);
    this.overrides.delete(entry.id);
    this.unsaved.delete(entry);
    this.chars -= entry.chars;
    this.file(entry, false);
    this.usage.setHeader(entry, 0);
    for (const id of entry.reverts ?? []) {
      const others = this.overrides.get(id)?.filter((other) => other !== entry);
      if (others) this.overrides.set(id, others);
    }
  }

  /** The limit that last took an edit off an author's undo stack. */
  trimmed(author: Author): keyof HistoryLimits | undefined {
    return this.own.trimmed[author.id];
  }

  setTrimmed(author: Author, limit: keyof HistoryLimits | undefined): void {
    if (this.trimmed(author) !== limit) this.saveOwn({ trimmed: withValue(this.own.trimmed, author.id, limit) });
  }

  /** The newest edit of an author that has aged out. */
  gap(authorId: string): Gap | undefined {
    return this.own.gaps[authorId];
  }

  setGap(authorId: string, gap: Gap | undefined): void {
    if (gap ?? this.gap(authorId)) this.saveOwn({ gaps: withValue(this.own.gaps, authorId, gap) });
  }

  private adopt(entry: Entry): void {
    this.byId.set(entry.id, entry);
    this.chars += entry.chars;
    if (entry.id >= this.own.next) this.own = { ...this.own, next: entry.id + 1 };
    for (const id of entry.reverts ?? []) {
      const all = [...this.overridesOf(id), entry];
      this.overrides.set(id, all.length > 1 ? all.sort((a, b) => a.id - b.id) : all);
    }
    this.file(entry, true);
  }

  /** Puts an entry into the lists that it belongs to, and takes it out of the others. */
  private file(entry: Entry, exists: boolean): void {
    const { author, status, retired, stuck, dropping } = entry;
    const isListed = exists && !dropping && status !== "tracking";
    const lists = this.byAuthor.get(author.id) ?? {
      all: new EntryList(),
      undo: new EntryList(),
      redo: new EntryList(),
    };
    this.everyone.set(entry, isListed);
    lists.all.set(entry, isListed);
    lists.undo.set(entry, isListed && !retired && UNDOABLE.includes(status));
    lists.redo.set(entry, isListed && !retired && REDOABLE.includes(status));
    if (lists.all.entries.length > 0) this.byAuthor.set(author.id, lists);
    else this.byAuthor.delete(author.id);
    this.dropping[exists && dropping ? "add" : "delete"](entry);
    this.retired[isListed && retired ? "add" : "delete"](entry);
    this.stuck[isListed && stuck ? "add" : "delete"](entry);
    if (entry.sharesFall) this.sharingFalls[isListed ? "add" : "delete"](entry);
    this.withActions[exists && entry.actions ? "add" : "delete"](entry);
    this.usage.weigh(entry, isListed && status !== "running");
  }

  private saveOwn(change: Partial<JournalRecord>): void {
    const own = { ...this.own, ...change };
    this.records.write({ meta: this.toSave(own, this.size) });
    this.own = own;
  }

  private toSave(own: JournalRecord, entries: number): JournalRecord | undefined {
    return entries + Object.keys(own.trimmed).length + Object.keys(own.gaps).length > 0 ? own : undefined;
  }
}
