import { toBox } from "../../geometry/bounding-box";
import { warn } from "../../runtime/job";
import { DamagedRecordError, type SavedRecords } from "../../runtime/records";
import type { Author, EditInfo, EditState, Entry, HistoryLimits, Status } from "../entry";

interface Meta {
  next: number;
  /** For each author who has lost history to a limit, which one. */
  trimmed: Record<string, keyof HistoryLimits>;
}

/** What is given for a new entry. */
export type NewEntry = Omit<Entry, "id" | "time" | "cells" | "tiles" | "chars">;

const UNDOABLE: Status[] = ["applied", "interrupted", "undoing", "redoing"];
const REDOABLE: Status[] = ["undone", "undoing", "redoing"];

/** The author is part of the key, so that even an unreadable header has an owner who is told and can clear it. */
function keyOf({ id, author }: Entry): string {
  return `e/${id}/${encodeURIComponent(author.id)}`;
}

/** The headers of all entries, and the stacks that follow from them. */
export class EntryStore {
  private entries = new Map<number, Entry>();
  private readonly reverters = new Map<number, Entry[]>();
  private meta: Meta = { next: 1, trimmed: {} };

  constructor(
    private readonly records: SavedRecords,
    private readonly sectionCount: (id: number) => number,
  ) {}

  /** Reads the journal's own record. */
  loadMeta(): void {
    const meta = this.readUndamaged<Meta>("meta");
    if (Number.isInteger(meta?.next) && meta?.trimmed) this.meta = meta;
  }

  /** Reads a record if it is a header. What was running when the world stopped becomes interrupted. */
  load(key: string): void {
    const [kind, id, author] = key.split("/");
    if (kind !== "e" || !Number.isInteger(Number(id))) return;
    const entry = this.readUndamaged<Entry>(key);
    if (entry?.id !== Number(id) || !entry.author || !entry.status)
      return this.standIn(Number(id), decodeURIComponent(author));
    if (entry.status === "tracking" && entry.reverts) entry.dropping = true;
    if (!entry.dropping && (entry.status === "running" || entry.status === "tracking")) entry.status = "interrupted";
    this.adopt(entry);
  }

  /** Stands in for a header that is unreadable or, with no author, missing. */
  standIn(id: number, authorId?: string): void {
    const author = { id: authorId ?? "", name: "someone" };
    const empty = { time: 0, dimension: "", cells: 0, tiles: 0, chars: 0 };
    this.adopt({ ...empty, id, author, name: "unreadable", status: "applied", unreadable: true, dropping: !authorId });
  }

  /** Puts the loaded headers in order. */
  sort(): void {
    this.entries = new Map([...this.entries].sort(([a], [b]) => a - b));
  }

  get(id: number): Entry | undefined {
    return this.entries.get(id);
  }

  /** Every entry, oldest first, with those that are being dropped. */
  all(): Entry[] {
    return [...this.entries.values()];
  }

  /** The entries in the history, oldest first; with an id, only that author's. */
  listed(authorId?: string): Entry[] {
    const shown = ({ dropping, status }: Entry): boolean => !dropping && status !== "tracking";
    return this.all().filter((entry) => shown(entry) && (authorId === undefined || entry.author.id === authorId));
  }

  /** Saves a new entry, above all others. */
  create(fields: NewEntry): Entry {
    const author = { id: fields.author.id, name: fields.author.name };
    const entry = { ...fields, author, id: this.meta.next, time: Date.now(), cells: 0, tiles: 0, chars: 0 };
    this.records.write({ [keyOf(entry)]: entry, meta: { ...this.meta, next: entry.id + 1 } });
    this.adopt(entry);
    return entry;
  }

  /** Saves changes to several entries in one call. If that fails, none of them changes. */
  update(...changes: [Entry, Partial<Entry>][]): void {
    const live = changes.filter(([{ id }]) => this.entries.has(id));
    const next = live.map(([entry, change]) => ({ ...entry, ...change, tiles: this.sectionCount(entry.id) }));
    if (next.length === 0) return;
    this.records.write(Object.fromEntries(next.map((entry) => [keyOf(entry), entry])));
    live.forEach(([entry], index) => Object.assign(entry, next[index]));
  }

  /** Deletes a header. The journal's own record goes with the last of them. */
  remove(entry: Entry): void {
    if (!this.entries.has(entry.id)) return;
    this.records.write({ [keyOf(entry)]: undefined, meta: this.metaToSave(this.meta, this.entries.size - 1) });
    this.entries.delete(entry.id);
    this.reverters.delete(entry.id);
    for (const id of entry.reverts ?? []) {
      if (this.reverters.has(id))
        this.reverters.set(
          id,
          this.revertersOf(id).filter((other) => other !== entry),
        );
    }
  }

  /** The limit that last cost an author some history. */
  trimmed(author: Author): keyof HistoryLimits | undefined {
    return this.meta.trimmed[author.id];
  }

  setTrimmed(author: Author, limit: keyof HistoryLimits | undefined): void {
    if (this.trimmed(author) === limit) return;
    const others = Object.entries(this.meta.trimmed).filter(([id]) => id !== author.id);
    const meta = { ...this.meta, trimmed: Object.fromEntries(limit ? [...others, [author.id, limit]] : others) };
    this.records.write({ meta: this.metaToSave(meta, this.entries.size) });
    this.meta = meta;
  }

  /** The reverts that name an entry, whether or not they are in force. */
  revertersOf(id: number): Entry[] {
    return this.reverters.get(id) ?? [];
  }

  /** Whether a revert that is in force holds all of an entry undone. */
  isReverted(entry: Entry): boolean {
    return this.revertersOf(entry.id).some((revert) => !revert.clipped && this.inForce(revert));
  }

  /** Whether an entry should show in the world. Undo, redo and revert change this, and then make the world agree. */
  inForce(entry: Entry): boolean {
    return !["undoing", "undone", "tracking"].includes(entry.status) && !this.isReverted(entry);
  }

  /** The entries that a revert names and that are still there. */
  targetsOf(entry: Entry): Entry[] {
    return (entry.reverts ?? []).flatMap((id) => this.entries.get(id) ?? []);
  }

  /** The edits whose cells depend on an entry, oldest first: itself, or what it reverts. */
  editsUnder(entry: Entry): Entry[] {
    if (!entry.reverts) return [entry];
    const edits = this.targetsOf(entry).flatMap((target) => this.editsUnder(target));
    return edits.filter(({ status, dropping }) => status !== "damaged" && !dropping).sort((a, b) => a.id - b.id);
  }

  /** What an author can undo or redo, with the next one last. */
  stack(author: Author, direction: "undo" | "redo"): Entry[] {
    const statuses = direction === "undo" ? UNDOABLE : REDOABLE;
    const entries = this.listed(author.id).filter(
      (entry) => statuses.includes(entry.status) && !this.isReverted(entry),
    );
    return direction === "undo" ? entries : entries.reverse();
  }

  infoOf(entry: Entry): EditInfo {
    const { id, author, name, time, dimension, bounds, cells, status } = entry;
    let state: EditState = status === "undoing" || status === "redoing" ? "unfinished" : (status as EditState);
    if (entry.unreadable) state = "damaged";
    else if (this.isReverted(entry)) state = "reverted";
    return { id, author: { ...author }, name, time, dimension, bounds: bounds && toBox(bounds), cells, state };
  }

  private adopt(entry: Entry): void {
    this.entries.set(entry.id, entry);
    this.meta.next = Math.max(this.meta.next, entry.id + 1);
    for (const id of entry.reverts ?? []) this.reverters.set(id, [...this.revertersOf(id), entry]);
  }

  private metaToSave(meta: Meta, entries: number): Meta | undefined {
    return entries > 0 || Object.keys(meta.trimmed).length > 0 ? meta : undefined;
  }

  private readUndamaged<T>(key: string): T | undefined {
    try {
      return this.records.read<T>(key) ?? undefined;
    } catch (error) {
      if (!(error instanceof DamagedRecordError)) throw error;
      warn("Part of the history cannot be read", error);
      return undefined;
    }
  }
}
