import { boxMask, FULL_MASK } from "../../region/mask";
import { type Job, warn } from "../../runtime/job";
import { DamagedRecordError, type JsonRecord, parseRecord, type SavedRecords } from "../../runtime/records";
import { type Content, EMPTY_LAYER, type Layer, NO_CONTENT, type Waiting } from "../layer";
import { countBelow, LayerStack, type SavedSections } from "../layer-stack";
import type { EntryStore } from "./entry-store";
import type { OwnerToken } from "./owner-token";
import { decodeLayer, decodeSurface, decodeWaiting, encodeLayer, encodeSurface, encodeWaiting } from "./section-format";
import { originOfId } from "./section-id";
import { shareOfSnapshot, snapshotsNamedIn, SnapshotStore } from "./snapshot-store";
import { readUndamaged } from "./undamaged";

/** About how long the namespace and `:history/` are, with which every key starts. */
export const KEY_PREFIX_CHARS = 16;
/** How many records are kept in memory, and how many masks in all of them. A mask takes up to a kilobyte there. */
const MOST_CACHED = { records: 2000, masks: 4000 };
/** How many records of a section are searched for a snapshot's name in one step. */
const RECORDS_SEARCHED_AT_ONCE = 32;
const NO_SECTIONS: ReadonlySet<string> = new Set();

type Value = Content | readonly Waiting[];

/** One record that is about to be saved. */
interface Update extends JsonRecord {
  readonly section: string;
  /** The entry, if it is a layer. */
  readonly id: number | undefined;
  readonly value: Value;
  readonly oldLength: number;
  /** The snapshots that it names. */
  readonly snapshots: readonly string[];
  /** The stretch of those that is not as in the old record, and what stood there. A step changes few of very many. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

function cellsInAll(structures: readonly string[]): number {
  let cells = 0;
  for (let index = 0; index < structures.length; index++) cells += shareOfSnapshot(structures[index]);
  return cells;
}

function snapshotsOf(value: Value): string[] {
  const patches = "blocks" in value ? [...value.blocks, ...((value as Layer).uncompared ?? [])] : value;
  const structures: string[] = [];
  for (let index = 0; index < patches.length; index++) {
    const { source } = patches[index];
    if (source && "structure" in source) structures.push(source.structure);
  }
  return structures;
}

function masksIn(value: Value): number {
  if (!("blocks" in value)) return value.length;
  const { blocks, marks, reliesOn, uncompared } = value as Partial<Layer> & Content;
  return blocks.length + marks.length + (reliesOn?.length ?? 0) + (uncompared?.length ?? 0);
}

/** Two lists without what they begin and end with alike. */
function differingParts(old: readonly string[], next: readonly string[]): [string[], string[]] {
  let [start, end] = [0, 0];
  const shorter = Math.min(old.length, next.length);
  while (start < shorter && old[start] === next[start]) start++;
  while (start + end < shorter && old[old.length - 1 - end] === next[next.length - 1 - end]) end++;
  return [old.slice(start, old.length - end), next.slice(start, next.length - end)];
}

/** The saved layers, surfaces and waiting blocks of all sections. Records are read when they are needed. */
export class SectionStore {
  readonly snapshots: SnapshotStore;
  /** The sections in which blocks wait. */
  readonly withWaiting = new Set<string>();
  /** How many layers are saved. */
  layerCount = 0;
  /** The length of the surfaces, waiting blocks and notes, with their keys. */
  looseChars = 0;
  private readonly withSurface = new Set<string>();
  private readonly withNotes = new Map<string, number[]>();
  private readonly idsBySection = new Map<string, number[]>();
  private readonly sectionsById = new Map<number, Set<string>>();
  private readonly cache = new Map<string, { value: Value; length: number; snapshots?: readonly string[] }>();
  private cachedMasks = 0;
  /** A step asks for the same layer many times. */
  private lastRead?: { id: number; section: string; layer: Layer };
  /** The sections that are being changed. */
  private open?: Map<string, LayerStack>;
  private readonly saved: SavedSections = {
    ids: (section) => this.idsIn(section),
    layer: (section, id) => this.layer(id, section),
    surface: (section) =>
      (this.withSurface.has(section) && this.readOrDrop(`s/${section}`, decodeSurface)) || NO_CONTENT,
    waiting: (section) => (this.withWaiting.has(section) && this.readOrDrop(`w/${section}`, decodeWaiting)) || [],
    layersWithNotes: (section) => this.layersWithNotes(section),
    notes: (section, y) => (this.layersWithNotes(section).includes(y) && this.readNotes(`n/${section}/${y}`)) || "",
    fold: (stack, mask) => this.fold(stack, mask),
  };

  constructor(
    private readonly records: SavedRecords,
    namespace: string,
    saved: boolean,
    owner: OwnerToken,
    private readonly entries: Pick<EntryStore, "get" | "addChars">,
    private readonly fold: SavedSections["fold"],
  ) {
    this.snapshots = new SnapshotStore(namespace, saved, owner, (sections, structures) =>
      this.unusedOf(sections, structures),
    );
  }

  /** Takes note of a saved record's key, and returns its entry's id if it is a layer's. */
  index(key: string): number | undefined {
    const [kind, first, second] = key.split("/");
    if (kind === "s") this.withSurface.add(first);
    if (kind === "w") this.withWaiting.add(first);
    if (kind === "s" || kind === "w" || kind === "n") this.noteLoose(key, 0, this.records.text(key)!.length);
    if (kind === "n") this.indexNotes(first, Number(second), true);
    if (kind !== "l" || !second || !Number.isInteger(Number(first))) return undefined;
    this.link(Number(first), second);
    return Number(first);
  }

  /** The sections in which an entry has a layer. */
  sectionsOf(id: number): ReadonlySet<string> {
    return this.sectionsById.get(id) ?? NO_SECTIONS;
  }

  /** The ids of a section's layers, rising. */
  idsIn(section: string): readonly number[] {
    return this.idsBySection.get(section) ?? [];
  }

  /** Whether {@link SectionStore.change} is running. */
  get isChanging(): boolean {
    return this.open !== undefined;
  }

  /** Whether a section has marks on the world's blocks, or owes it any. */
  hasSurface(section: string): boolean {
    return this.withSurface.has(section);
  }

  /** Whether any section has notes of work by hand. */
  get hasNotes(): boolean {
    return this.withNotes.size > 0;
  }

  /** The heights, from 0 to 15, at which a section has notes. */
  layersWithNotes(section: string): readonly number[] {
    return this.withNotes.get(section) ?? [];
  }

  /** A section's layers. What is done to them is saved only within {@link SectionStore.change}. */
  stack(section: string): LayerStack {
    let stack = this.open?.get(section);
    if (stack) return stack;
    stack = new LayerStack(section, this.saved);
    this.open?.set(section, stack);
    return stack;
  }

  /** Runs code that changes sections, and saves them with one call, so that the game keeps all of it or none. */
  change<T>(work: () => T): T {
    if (this.open) return work();
    this.open = new Map();
    try {
      const result = work();
      this.flush();
      return result;
    } finally {
      this.open = undefined;
    }
  }

  /** Saves what has been changed so far. */
  flush(): void {
    const updates: Update[] = [];
    const notes: (JsonRecord & { section: string; y: number })[] = [];
    const stacks: LayerStack[] = [];
    this.open?.forEach((stack) => {
      const { section, changedLayers, changedSurface: surface, changedWaiting: waiting, changedNotes } = stack;
      if (changedLayers.size === 0 && !surface && !waiting && !changedNotes) return;
      stacks.push(stack);
      changedNotes?.forEach((text, y) => {
        const key = `n/${section}/${y}`;
        const oldLength = this.layersWithNotes(section).includes(y) ? (this.records.text(key)?.length ?? 0) : 0;
        notes.push({ key, json: text && `"${text}"`, oldLength, section, y });
      });
      changedLayers.forEach((layer, id) =>
        updates.push(this.updateOf(`l/${id}/${section}`, section, id, layer, encodeLayer(layer))),
      );
      if (surface) updates.push(this.updateOf("s/" + section, section, undefined, surface, encodeSurface(surface)));
      if (waiting) updates.push(this.updateOf("w/" + section, section, undefined, waiting, encodeWaiting(waiting)));
    });
    if (stacks.length === 0) return;
    const lengths = this.records.writeJson(notes.length > 0 ? [...updates, ...notes] : updates);
    notes.forEach(({ key, section, y, json, oldLength }, index) => {
      this.indexNotes(section, y, json !== "");
      this.noteLoose(key, oldLength!, lengths[updates.length + index]);
    });
    for (const { removed, snapshots } of updates) {
      if (removed.length > 0) this.snapshots.suspect(removed.filter((structure) => !snapshots.includes(structure)));
    }
    for (let index = 0; index < updates.length; index++) this.noteSaved(updates[index], lengths[index]);
    for (let index = 0; index < stacks.length; index++) stacks[index].noteSaved();
  }

  private noteLoose(key: string, oldLength: number, length: number): void {
    const withKey = (chars: number): number => chars && chars + key.length + KEY_PREFIX_CHARS;
    this.looseChars += withKey(length) - withKey(oldLength);
  }

  private indexNotes(section: string, y: number, exists: boolean): void {
    const known = this.layersWithNotes(section);
    if (known.includes(y) === exists) return;
    const heights = exists ? [...known, y] : known.filter((other) => other !== y);
    if (heights.length > 0) this.withNotes.set(section, heights);
    else this.withNotes.delete(section);
  }

  private readNotes(key: string): string {
    const text = readUndamaged<string>(this.records, key);
    return typeof text === "string" ? text : "";
  }

  private updateOf(key: string, section: string, id: number | undefined, value: Value, json: string): Update {
    const exists = id === undefined ? this.sectionsWith(key).has(section) : this.sectionsOf(id).has(section);
    const cached = exists ? this.cache.get(key) : undefined;
    const text = (exists && !cached && this.records.text(key)) || "";
    const old = cached ? (cached.snapshots ?? snapshotsOf(cached.value)) : text ? snapshotsNamedIn(text) : [];
    const snapshots = snapshotsOf(value);
    const [removed, added] = differingParts(old, snapshots);
    return { key, json, section, id, value, oldLength: cached?.length ?? text.length, snapshots, added, removed };
  }

  private sectionsWith(key: string): Set<string> {
    return key[0] === "s" ? this.withSurface : this.withWaiting;
  }

  private noteSaved(
    { key, section, id, value, json, oldLength, snapshots, added, removed }: Update,
    length: number,
  ): void {
    for (let index = 0; index < added.length; index++) this.snapshots.noteUsed(added[index]);
    this.lastRead = undefined;
    this.dropFromCache(key);
    if (json) this.addToCache(key, value, length, snapshots);
    if (id === undefined) this.noteLoose(key, oldLength, length);
    if (id === undefined) return void this.sectionsWith(key)[json ? "add" : "delete"](section);
    if (json) this.link(id, section);
    else this.unlink(id, section);
    this.entries.addChars(id, length - oldLength, cellsInAll(added) - cellsInAll(removed));
  }

  /** Those of some snapshots that no record of some sections names. */
  private *unusedOf(sections: readonly string[], structures: readonly string[]): Job<ReadonlySet<string>> {
    const unused = new Set(structures);
    let searched = 0;
    for (const section of sections) {
      const ids = this.idsIn(section).toReversed();
      const search = (key: string): void => {
        for (const structure of snapshotsNamedIn(this.records.text(key) ?? "")) unused.delete(structure);
      };
      if (this.withSurface.has(section)) search(`s/${section}`);
      if (this.withWaiting.has(section)) search(`w/${section}`);
      for (let index = 0; index < ids.length && unused.size > 0; index++) {
        search(`l/${ids[index]}/${section}`);
        if (++searched % RECORDS_SEARCHED_AT_ONCE === 0) yield;
      }
    }
    return unused;
  }

  private layer(id: number, section: string): Layer {
    if (this.lastRead?.id === id && this.lastRead.section === section) return this.lastRead.layer;
    if (!this.sectionsOf(id).has(section)) return EMPTY_LAYER;
    try {
      const layer = this.read(`l/${id}/${section}`, decodeLayer);
      this.lastRead = { id, section, layer };
      return layer;
    } catch (error) {
      if (!(error instanceof DamagedRecordError)) throw error;
      const bounds = this.entries.get(id)?.bounds;
      const mask = bounds ? boxMask(originOfId(section), bounds) : FULL_MASK;
      return { ...EMPTY_LAYER, blocks: [{ mask }], damage: error };
    }
  }

  /** Without its marks an undo may overwrite work by hand, but it captures that work, which can be restored. */
  private readOrDrop<Saved, T extends Value>(key: string, decode: (saved: Saved) => T): T | undefined {
    try {
      return this.read(key, decode);
    } catch (error) {
      if (!(error instanceof DamagedRecordError)) throw error;
      warn("The marks or the waiting blocks of one section are lost", error);
      this.records.write({ [key]: undefined });
      this.sectionsWith(key).delete(key.slice(2));
      return undefined;
    }
  }

  private read<Saved, T extends Value>(key: string, decode: (saved: Saved) => T): T {
    const cached = this.cache.get(key);
    if (cached) return cached.value as T;
    const text = this.records.text(key) ?? "";
    const saved = parseRecord<Saved>(key, text);
    try {
      const value = decode(saved);
      this.addToCache(key, value, text.length);
      return value;
    } catch (error) {
      // A block that the game no longer knows lands here too, and reading is tried again each time.
      throw new DamagedRecordError(key, error);
    }
  }

  private addToCache(key: string, value: Value, length: number, snapshots?: readonly string[]): void {
    this.cache.set(key, { value, length, snapshots });
    this.cachedMasks += masksIn(value);
    while (this.cache.size > MOST_CACHED.records || (this.cachedMasks > MOST_CACHED.masks && this.cache.size > 1))
      this.dropFromCache(this.cache.keys().next().value!);
  }

  private dropFromCache(key: string): void {
    const cached = this.cache.get(key);
    if (cached && this.cache.delete(key)) this.cachedMasks -= masksIn(cached.value);
  }

  private link(id: number, section: string): void {
    if (this.sectionsOf(id).has(section)) return;
    const ids = this.idsBySection.get(section) ?? [];
    ids.splice(countBelow(ids, id), 0, id);
    this.idsBySection.set(section, ids);
    this.sectionsById.set(id, (this.sectionsById.get(id) ?? new Set<string>()).add(section));
    this.layerCount++;
  }

  private unlink(id: number, section: string): void {
    const [sections, ids] = [this.sectionsById.get(id), this.idsBySection.get(section)!];
    if (!sections?.delete(section)) return;
    if (sections.size === 0) this.sectionsById.delete(id);
    ids.splice(countBelow(ids, id), 1);
    if (ids.length === 0) this.idsBySection.delete(section);
    this.layerCount--;
  }
}
