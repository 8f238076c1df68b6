import { StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Turn } from "../../geometry/turn";
import type { Author } from "../../hands/change";
import { flatMapInSteps, type Job, type Progress, warn } from "../../runtime/job";
import { onceLoaded, requireWorldAccess } from "../../runtime/privilege";
import { checkNamespace, DamagedRecordError, NewerFormatError, SavedRecords } from "../../runtime/records";
import { type Operation, type OperationOptions, schedule } from "../../runtime/scheduler";
import { discardStructures, instanceToken } from "../../runtime/scratch";
import { isSnapshot, type SectionBlocks } from "../../world/snapshots/piece";
import {
  decodeMask,
  decodeSource,
  encodeMask,
  encodeSource,
  type SavedSource,
} from "../../world/snapshots/piece-codec";
import { type Snapshot, structureOf } from "../../world/snapshots/snapshot";
import { quoted } from "../syntax/reader";
import { BlueprintError } from "./blueprint-error";
import { unusedSets, usingSet, writeHeaders } from "./blueprint-sets";
import { Clipboard, ClipStore, type CopiedEntities } from "./clipboard";

/** What is known of a blueprint without loading it. */
export interface BlueprintInfo {
  name: string;
  author: Author | undefined;
  /** When it was saved, in milliseconds since 1970. */
  time: number;
  size: Vector3;
  cells: number;
}

/** Options of {@link Blueprints.save}. */
export interface SaveBlueprintOptions extends OperationOptions {
  author?: Author;
  /** Overwrite a blueprint of the same name. Without this, one that exists is an error. */
  replace?: boolean;
  /** Keep the blueprint that is overwritten, for {@link Blueprints.restore}. */
  keepPrevious?: boolean;
  /** @internal Sees the other versions that would be kept beside this one, and throws if there is no room for it. */
  admit?: (others: BlueprintInfo[]) => void;
}

interface Header extends BlueprintInfo {
  /** Names this version's chunks and structures, so that the last version stays whole until this one is. */
  set: string;
  chunks: number;
  anchor: Vector3;
  bounds: BoundingBox;
  turn: Turn;
  /** Set if it has a record of entities. */
  hasEntities?: true;
  dimension?: string;
}

/** The start of a header's key: a blueprint as it is now, or its previous version. */
type Version = "n/" | "p/";

type SavedChunk = [Vector3, [string, SavedSource][]];

let serial = 0;

/** Gives chunks whose structures are copies under new ids. One that several share is copied once. */
function copier(mode: StructureSaveMode, name: (box: BoundingBox) => string): (chunk: SectionBlocks) => SectionBlocks {
  const copies = new Map<string, string>();
  const copyOf = (source: Snapshot): Snapshot => {
    if (!copies.has(source.structure))
      copies.set(source.structure, structureOf(source).saveAs(name(source.box), mode).id);
    return { ...source, structure: copies.get(source.structure)! };
  };
  return ({ origin, pieces }) => ({
    origin,
    pieces: pieces.map(({ mask, source }) => ({ mask, source: isSnapshot(source) ? copyOf(source) : source })),
  });
}

/** The entities of a cell, in a copy of their structure. */
function copiedEntities(entities: CopiedEntities, mode: StructureSaveMode, structure: string): CopiedEntities {
  structureOf(entities).saveAs(structure, mode);
  return { ...entities, structure };
}

function infoOf(header: Header | undefined): BlueprintInfo | undefined {
  return (
    header && { name: header.name, author: header.author, time: header.time, size: header.size, cells: header.cells }
  );
}

/** Clipboards that are saved in the world by name. */
export class Blueprints {
  private records: SavedRecords;

  /** Each pack has blueprints of its own, even if another chooses the same namespace. */
  constructor(private readonly namespace: string) {
    this.records = new SavedRecords(`${checkNamespace(namespace)}:blueprint/`);
  }

  /** @internal A separate set of names in a namespace, for another use of saved clipboards. */
  static apart(namespace: string, use: string): Blueprints {
    const blueprints = new Blueprints(namespace);
    blueprints.records = new SavedRecords(`${namespace}:${use}/`);
    return blueprints;
  }

  /** A name as it is saved: in lower case, with `_` for spaces. Throws a {@link BlueprintError} if it cannot be one. */
  static normalizeName(name: string): string {
    const plain = name.trim().toLowerCase().replace(/\s+/g, "_");
    if (/^[a-z0-9_-]{1,32}$/.test(plain)) return plain;
    throw new BlueprintError(
      `${quoted(name)} cannot be a blueprint's name. Use 1 to 32 letters from a to z, digits, _ and -.`,
    );
  }

  /** The names of all blueprints, in order. */
  names(): string[] {
    return this.namesUnder("n/");
  }

  /** The names that have a version for {@link Blueprints.restore}, in order. */
  previousNames(): string[] {
    return this.namesUnder("p/");
  }

  /** What is known of a blueprint, or `undefined` if there is none of that name. */
  info(name: string): BlueprintInfo | undefined {
    return infoOf(this.header(name));
  }

  /** What is known of the version that {@link Blueprints.restore} would bring back, if there is one. */
  previous(name: string): BlueprintInfo | undefined {
    return infoOf(this.header(name, "p/"));
  }

  /** Saves a clipboard as it is turned now. If that fails, an older blueprint of the name stays. */
  save(name: string, clipboard: Clipboard, options?: SaveBlueprintOptions): Operation<BlueprintInfo> {
    options ??= {};
    requireWorldAccess("Saving a blueprint");
    const { store, turn, bounds, cells } = clipboard;
    const plain = Blueprints.normalizeName(name);
    if (!bounds) throw new BlueprintError("The clipboard is empty.");
    // Reading the old header also refuses to overwrite one from a newer version.
    if (this.exists(plain) && !options.replace)
      throw new BlueprintError(`There is a blueprint ${quoted(plain)} already.`);
    const author = options.author && { id: options.author.id, name: options.author.name };
    const info = { name: plain, author, time: Date.now(), size: BoundingBoxUtils.getSpan(bounds), cells };
    const set = instanceToken() + ++serial;
    const header: Header = {
      ...info,
      set,
      chunks: store.chunks.length,
      anchor: store.anchor,
      bounds: store.bounds!,
      turn,
      hasEntities: store.entities.length > 0 || undefined,
      dimension: store.dimension,
    };
    return schedule((progress) => usingSet(set, this.write(header, store, options, progress)), options);
  }

  /** Loads a blueprint as a clipboard of its own. Call `dispose` on it when done. */
  load(name: string, options?: OperationOptions): Operation<Clipboard> {
    requireWorldAccess("Loading a blueprint");
    const header = this.header(name);
    if (!header) throw new BlueprintError(`There is no blueprint ${quoted(name)}.`);
    return schedule((progress) => usingSet(header.set, this.read(header, progress)), options ?? {});
  }

  /**
   * Deletes a blueprint, even a damaged one, along with its previous version. With `keepPrevious` it becomes the
   * previous version instead. Resolves to whether there was one.
   */
  delete(name: string, options?: { keepPrevious?: boolean }): Operation<boolean> {
    requireWorldAccess("Deleting a blueprint");
    const plain = Blueprints.normalizeName(name);
    const existed = this.exists(plain);
    if (options?.keepPrevious) this.supersede(plain, undefined);
    else writeHeaders(this.records, { [`n/${plain}`]: undefined, [`p/${plain}`]: undefined });
    return schedule((progress) => this.sweepThen(existed, progress));
  }

  /** Brings back the version that a save or a delete kept. The two change places, so a second call takes it back. */
  restore(name: string): BlueprintInfo {
    requireWorldAccess("Restoring a blueprint");
    const previous = this.header(name, "p/");
    if (!previous) throw new BlueprintError(`There is no earlier version of the blueprint ${quoted(name)}.`);
    writeHeaders(this.records, { [`p/${previous.name}`]: this.undamaged(name), [`n/${previous.name}`]: previous });
    return infoOf(previous)!;
  }

  private namesUnder(version: Version): string[] {
    return onceLoaded("Listing blueprints", () => this.records.keys())
      .flatMap((key) => (key.startsWith(version) ? [key.slice(version.length)] : []))
      .sort();
  }

  private header(name: string, version: Version = "n/"): Header | undefined {
    return onceLoaded("Reading a blueprint", () => this.records.read<Header>(version + Blueprints.normalizeName(name)));
  }

  private undamaged(name: string): Header | undefined {
    try {
      return this.header(name);
    } catch (error) {
      if (error instanceof DamagedRecordError) return undefined;
      throw error;
    }
  }

  /** Writes or removes a header, and in the same call keeps the one that it replaces. */
  private supersede(name: string, next: Header | undefined): void {
    const old = this.undamaged(name);
    writeHeaders(this.records, { ...(old && { [`p/${name}`]: old }), [`n/${name}`]: next });
  }

  private exists(name: string): boolean {
    return this.undamaged(name) !== undefined || this.records.text(`n/${name}`) !== undefined;
  }

  /** The readable versions, but for the one with a key. */
  private *versionsBut(except: string): Job<BlueprintInfo[]> {
    const versions: BlueprintInfo[] = [];
    const keys = yield* this.records.keysInSteps();
    const headers = yield* flatMapInSteps(keys, (key) => (/^[np]\//.test(key) ? [key] : []));
    for (const key of headers) {
      yield 0.1;
      try {
        const info = key === except ? undefined : infoOf(this.records.read<Header>(key));
        if (info) versions.push(info);
      } catch (error) {
        if (!(error instanceof DamagedRecordError || error instanceof NewerFormatError)) throw error;
      }
    }
    return versions;
  }

  private *write(
    header: Header,
    store: ClipStore,
    { keepPrevious, admit }: SaveBlueprintOptions,
    progress: Progress,
  ): Job<BlueprintInfo> {
    const giveBack = store.borrow();
    let count = 0;
    const name = (): string => `${this.namespace}:saved_${header.set}_${count++}`;
    try {
      const replacesPrevious = keepPrevious && this.exists(header.name);
      if (admit) admit(yield* this.versionsBut(`${replacesPrevious ? "p" : "n"}/${header.name}`));
      progress.total = header.chunks;
      // The record comes first, as it is what proves the structures of the set to be this pack's.
      this.records.write({ [`c/${header.set}/0`]: [] });
      const copied = copier(StructureSaveMode.World, name);
      for (const chunk of store.chunks) {
        const { origin, pieces } = copied(chunk);
        const saved: SavedChunk = [origin, pieces.map(({ mask, source }) => [encodeMask(mask), encodeSource(source)])];
        this.records.write({ [`c/${header.set}/${progress.done++}`]: saved });
        yield 2;
      }
      const entities: CopiedEntities[] = [];
      for (const each of store.entities)
        yield void entities.push(copiedEntities(each, StructureSaveMode.World, name()));
      if (header.hasEntities) this.records.write({ [`c/${header.set}/entities`]: entities });
      if (keepPrevious) this.supersede(header.name, header);
      else writeHeaders(this.records, { [`n/${header.name}`]: header });
    } finally {
      giveBack();
    }
    return yield* this.sweepThen(this.info(header.name)!, progress);
  }

  private *read(header: Header, progress: Progress): Job<Clipboard> {
    const store = Object.assign(new ClipStore(header.anchor), {
      bounds: header.bounds,
      cells: header.cells,
      dimension: header.dimension,
    });
    try {
      const copied = copier(StructureSaveMode.Memory, (box) => store.newStructure(box));
      for (progress.total = header.chunks; progress.done < header.chunks; progress.done++) {
        const key = `c/${header.set}/${progress.done}`;
        const saved = this.records.read<SavedChunk>(key);
        if (!saved) throw new DamagedRecordError(key);
        const pieces = saved[1].map(([mask, source]) => ({ mask: decodeMask(mask), source: decodeSource(source) }));
        store.chunks.push(copied({ origin: saved[0], pieces }));
        yield 2;
      }
      const key = `c/${header.set}/entities`;
      const entities = header.hasEntities ? this.records.read<CopiedEntities[]>(key) : [];
      if (!entities) throw new DamagedRecordError(key);
      for (const each of entities)
        yield void store.entities.push(copiedEntities(each, StructureSaveMode.Memory, store.newStructure()));
    } catch (error) {
      store.dispose();
      throw error;
    }
    return new Clipboard(store, header.turn);
  }

  /** Deletes the chunks and structures that no header names: of old versions, and of saves that did not finish. */
  private *sweepThen<T>(result: T, progress: Progress): Job<T> {
    progress.cancellable = false;
    try {
      const unused = yield* unusedSets(this.records);
      const sets = new Set<string | undefined>(unused.keys());
      // Format 1 named them `blueprint_`.
      const form = new RegExp(`^${this.namespace}:(?:saved|blueprint)_([a-z0-9]+)_\\d+$`);
      for (const id of sets.size > 0 ? world.structureManager.getWorldStructureIds() : [])
        yield sets.has(form.exec(id)?.[1]) ? discardStructures(id) : 0.01;
      for (const key of [...unused.values()].flat()) {
        this.records.write({ [key]: undefined });
        yield;
      }
    } catch (error) {
      warn("Could not delete an old blueprint's blocks", error);
    }
    return result;
  }
}
