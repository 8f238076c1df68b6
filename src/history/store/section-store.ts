import { boxMask, FULL_MASK, type Mask } from "../../region/mask";
import { warn } from "../../runtime/job";
import { DamagedRecordError, type SavedRecords } from "../../runtime/records";
import { isSnapshot } from "../../world/snapshots/piece";
import type { Entry } from "../entry";
import { type Held, LayerStack, type Patch } from "../layer-stack";
import { decodeHeld, decodePatch, encodePatches, originOfId, type SavedPatch } from "./section-format";
import { SnapshotStore } from "./snapshot-store";

/** What a record and each of its characters count as towards the limit on stored cells. */
const CELLS_PER_RECORD = 256;
const CELLS_PER_CHAR = 3;
const CACHED_RECORDS = 300;

function structuresOf(held: readonly Held[]): string[] {
  return held.flatMap(({ source }) => (source && isSnapshot(source) ? [source.structure] : []));
}

/** The saved layers and surfaces of all sections. Only their keys are held in memory; records are read when needed. */
export class SectionStore {
  readonly snapshots: SnapshotStore;
  private readonly idsBySection = new Map<string, number[]>();
  private readonly sectionsById = new Map<number, Set<string>>();
  private readonly surfaces = new Set<string>();
  private readonly cache = new Map<string, readonly Held[]>();
  private unsaved?: Map<string, LayerStack>;

  constructor(
    private readonly records: SavedRecords,
    namespace: string,
    saved: boolean,
    private readonly entry: (id: number) => Entry | undefined,
  ) {
    this.snapshots = new SnapshotStore(namespace, saved, (section, structure) => {
      const keys = [
        `s/${section}`,
        ...(this.idsBySection.get(section) ?? []).map((id) => `l/${id}/${section}`).reverse(),
      ];
      return keys.some((key) => this.records.text(key)?.includes(`"${structure}"`));
    });
  }

  /** Takes note of a saved record's key, and returns its entry's id if it is a layer's. */
  index(key: string): number | undefined {
    const [kind, first, second] = key.split("/");
    if (kind === "s") this.surfaces.add(first);
    if (kind !== "l" || !second || !Number.isInteger(Number(first))) return undefined;
    this.link(Number(first), second);
    return Number(first);
  }

  /** The sections in which an entry has a layer. */
  sectionsOf(id: number): ReadonlySet<string> {
    return this.sectionsById.get(id) ?? new Set();
  }

  /** Whether a section has any layer. */
  has(section: string): boolean {
    return this.idsBySection.has(section);
  }

  /** What an entry's records count as towards the limit on stored cells. */
  weightOf(entry: Entry): number {
    return this.sectionsOf(entry.id).size * CELLS_PER_RECORD + entry.chars * CELLS_PER_CHAR;
  }

  /** A working copy of a section. It must be saved or forgotten before the job yields. */
  stack(section: string): LayerStack {
    const unsaved = this.unsaved?.get(section);
    if (unsaved) return unsaved;
    const ids = this.idsBySection.get(section) ?? [];
    const read = (id: number): readonly Patch[] =>
      ids.includes(id) ? this.read(`l/${id}/${section}`, decodePatch) : [];
    const damage = (id: number): Mask | undefined => {
      try {
        read(id);
        return undefined;
      } catch (error) {
        if (!(error instanceof DamagedRecordError)) throw error;
        const bounds = this.entry(id)?.bounds;
        return bounds ? boxMask(originOfId(section), bounds) : FULL_MASK;
      }
    };
    const visible = ids.filter((id) => this.entry(id)?.status !== "tracking");
    return new LayerStack(section, visible, { read, damage }, this.surface(section));
  }

  /** Saves all that changed in a section with one call, so that the game keeps either all of it or none. */
  save(stack: LayerStack): void {
    if (this.unsaved) this.unsaved.set(stack.section, stack);
    else this.write([stack]);
  }

  /** Holds back the saves that a function makes, and makes them in one call if it returns. */
  together<T>(saves: () => T): T {
    const unsaved = (this.unsaved = new Map<string, LayerStack>());
    try {
      const result = saves();
      this.write([...unsaved.values()]);
      return result;
    } finally {
      this.unsaved = undefined;
    }
  }

  private write(stacks: readonly LayerStack[]): void {
    const updates: { key: string; section: string; id?: number; held: readonly Held[]; before: string }[] = [];
    for (const { section, changed, surface, surfaceChanged } of stacks) {
      const add = (key: string, held: readonly Held[], id?: number): number =>
        updates.push({ key, section, id, held, before: this.storedText(key, section) });
      for (const [id, patches] of changed) add(`l/${id}/${section}`, patches, id);
      if (surfaceChanged) add(`s/${section}`, surface);
    }
    if (updates.length === 0) return;
    const values: Record<string, unknown> = {};
    for (const { key, held } of updates) values[key] = encodePatches(held);
    const lengths = this.records.write(values);

    for (const { before } of updates) {
      const named = before.includes(":h") ? before.matchAll(/"(\w+:h\d\w+)"/g) : [];
      for (const [, structure] of named) this.snapshots.note(structure, false);
    }
    for (const { key, section, id, held, before } of updates) {
      for (const structure of structuresOf(held)) this.snapshots.note(structure, true);
      this.remember(key, held);
      if (id === undefined) this.surfaces[held.length > 0 ? "add" : "delete"](section);
      else if (held.length > 0) this.link(id, section);
      else this.unlink(id, section);
      const entry = id === undefined ? undefined : this.entry(id);
      if (entry) entry.chars = Math.max(entry.chars + lengths[key] - before.length, 0);
    }
  }

  private storedText(key: string, section: string): string {
    return (this.has(section) && this.records.text(key)) || "";
  }

  private surface(section: string): readonly Held[] {
    if (!this.surfaces.has(section)) return [];
    try {
      return this.read(`s/${section}`, decodeHeld);
    } catch (error) {
      if (!(error instanceof DamagedRecordError)) throw error;
      // Without it an undo may overwrite work by hand, but it captures that work, and redo brings it back.
      warn("The marks of work by hand in one section are lost", error);
      this.records.write({ [`s/${section}`]: undefined });
      this.surfaces.delete(section);
      return [];
    }
  }

  private read<T extends Held>(key: string, decode: (saved: SavedPatch) => T): readonly T[] {
    const cached = this.cache.get(key);
    if (cached) return cached as readonly T[];
    const saved = this.records.read<SavedPatch[]>(key);
    try {
      const held = saved!.map(decode);
      this.remember(key, held);
      return held;
    } catch (error) {
      // A block that the game no longer knows lands here too, and reading is tried again each time.
      throw new DamagedRecordError(key, error);
    }
  }

  private remember(key: string, held: readonly Held[]): void {
    this.cache.delete(key);
    if (held.length > 0) this.cache.set(key, held);
    if (this.cache.size > CACHED_RECORDS) this.cache.delete(this.cache.keys().next().value!);
  }

  private link(id: number, section: string): void {
    const ids = this.idsBySection.get(section) ?? [];
    if (!ids.includes(id))
      this.idsBySection.set(
        section,
        [...ids, id].sort((a, b) => a - b),
      );
    this.sectionsById.set(id, (this.sectionsById.get(id) ?? new Set<string>()).add(section));
  }

  private unlink(id: number, section: string): void {
    const ids = (this.idsBySection.get(section) ?? []).filter((other) => other !== id);
    if (ids.length > 0) this.idsBySection.set(section, ids);
    else this.idsBySection.delete(section);
    const sections = this.sectionsById.get(id);
    if (sections?.delete(section) && sections.size === 0) this.sectionsById.delete(id);
  }
}
