import { boxMask, FULL_MASK, type Mask } from "../../region/mask";
import { warn } from "../../runtime/job";
import { DamagedRecordError, type SavedRecords } from "../../runtime/records";
import { isSnapshot } from "../../world/snapshots/piece";
import type { Entry } from "../entry";
import { type Held, type Patch, TileStack } from "../tile-stack";
import { SnapshotStore } from "./snapshot-store";
import { decodeHeld, decodePatch, encodePatches, type SavedPatch, tileOrigin } from "./tile-format";

/** What a record and each of its characters count as towards the limit on stored cells. */
const CELLS_PER_RECORD = 256;
const CELLS_PER_CHAR = 3;
const CACHED_RECORDS = 300;

function structuresOf(held: readonly Held[]): string[] {
  return held.flatMap(({ source }) => (source && isSnapshot(source) ? [source.structure] : []));
}

/** The saved layers and surfaces of all tiles. Only their keys are held in memory; records are read when needed. */
export class TileStore {
  readonly snapshots: SnapshotStore;
  private readonly idsByTile = new Map<string, number[]>();
  private readonly tilesById = new Map<number, Set<string>>();
  private readonly surfaces = new Set<string>();
  private readonly cache = new Map<string, readonly Held[]>();
  private unsaved?: Map<string, TileStack>;

  constructor(
    private readonly records: SavedRecords,
    namespace: string,
    saved: boolean,
    private readonly entry: (id: number) => Entry | undefined,
  ) {
    this.snapshots = new SnapshotStore(namespace, saved, (tile, structure) => {
      const keys = [`s/${tile}`, ...(this.idsByTile.get(tile) ?? []).map((id) => `l/${id}/${tile}`).reverse()];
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

  /** The tiles in which an entry has a layer. */
  tilesOf(id: number): ReadonlySet<string> {
    return this.tilesById.get(id) ?? new Set();
  }

  /** Whether a tile has any layer. */
  has(tile: string): boolean {
    return this.idsByTile.has(tile);
  }

  /** What an entry's records count as towards the limit on stored cells. */
  weightOf(entry: Entry): number {
    return this.tilesOf(entry.id).size * CELLS_PER_RECORD + entry.chars * CELLS_PER_CHAR;
  }

  /** A working copy of a tile. It must be saved or forgotten before the job yields. */
  stack(tile: string): TileStack {
    const unsaved = this.unsaved?.get(tile);
    if (unsaved) return unsaved;
    const ids = this.idsByTile.get(tile) ?? [];
    const read = (id: number): readonly Patch[] => (ids.includes(id) ? this.read(`l/${id}/${tile}`, decodePatch) : []);
    const damage = (id: number): Mask | undefined => {
      try {
        read(id);
        return undefined;
      } catch (error) {
        if (!(error instanceof DamagedRecordError)) throw error;
        const bounds = this.entry(id)?.bounds;
        return bounds ? boxMask(tileOrigin(tile), bounds) : FULL_MASK;
      }
    };
    const visible = ids.filter((id) => this.entry(id)?.status !== "tracking");
    return new TileStack(tile, visible, { read, damage }, this.surface(tile));
  }

  /** Saves all that changed in a tile with one call, so that the game keeps either all of it or none. */
  save(stack: TileStack): void {
    if (this.unsaved) this.unsaved.set(stack.tile, stack);
    else this.write([stack]);
  }

  /** Holds back the saves that a function makes, and makes them in one call if it returns. */
  together<T>(saves: () => T): T {
    const unsaved = (this.unsaved = new Map<string, TileStack>());
    try {
      const result = saves();
      this.write([...unsaved.values()]);
      return result;
    } finally {
      this.unsaved = undefined;
    }
  }

  private write(stacks: readonly TileStack[]): void {
    const updates: { key: string; tile: string; id?: number; held: readonly Held[]; before: string }[] = [];
    for (const { tile, changed, surface, surfaceChanged } of stacks) {
      const add = (key: string, held: readonly Held[], id?: number): number =>
        updates.push({ key, tile, id, held, before: this.storedText(key, tile) });
      for (const [id, patches] of changed) add(`l/${id}/${tile}`, patches, id);
      if (surfaceChanged) add(`s/${tile}`, surface);
    }
    if (updates.length === 0) return;
    const values: Record<string, unknown> = {};
    for (const { key, held } of updates) values[key] = encodePatches(held);
    const lengths = this.records.write(values);

    for (const { before } of updates) {
      const named = before.includes(":h") ? before.matchAll(/"(\w+:h\d\w+)"/g) : [];
      for (const [, structure] of named) this.snapshots.note(structure, false);
    }
    for (const { key, tile, id, held, before } of updates) {
      for (const structure of structuresOf(held)) this.snapshots.note(structure, true);
      this.remember(key, held);
      if (id === undefined) this.surfaces[held.length > 0 ? "add" : "delete"](tile);
      else if (held.length > 0) this.link(id, tile);
      else this.unlink(id, tile);
      const entry = id === undefined ? undefined : this.entry(id);
      if (entry) entry.chars = Math.max(entry.chars + lengths[key] - before.length, 0);
    }
  }

  private storedText(key: string, tile: string): string {
    return (this.has(tile) && this.records.text(key)) || "";
  }

  private surface(tile: string): readonly Held[] {
    if (!this.surfaces.has(tile)) return [];
    try {
      return this.read(`s/${tile}`, decodeHeld);
    } catch (error) {
      if (!(error instanceof DamagedRecordError)) throw error;
      // Without it an undo may overwrite work by hand, but it captures that work, and redo brings it back.
      warn("The marks of work by hand in one tile are lost", error);
      this.records.write({ [`s/${tile}`]: undefined });
      this.surfaces.delete(tile);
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

  private link(id: number, tile: string): void {
    const ids = this.idsByTile.get(tile) ?? [];
    if (!ids.includes(id))
      this.idsByTile.set(
        tile,
        [...ids, id].sort((a, b) => a - b),
      );
    this.tilesById.set(id, (this.tilesById.get(id) ?? new Set<string>()).add(tile));
  }

  private unlink(id: number, tile: string): void {
    const ids = (this.idsByTile.get(tile) ?? []).filter((other) => other !== id);
    if (ids.length > 0) this.idsByTile.set(tile, ids);
    else this.idsByTile.delete(tile);
    const tiles = this.tilesById.get(id);
    if (tiles?.delete(tile) && tiles.size === 0) this.tilesById.delete(id);
  }
}
