import { type Vector3, world } from "@minecraft/server";
import { loadBlockIds } from "../blocks/block-kinds";
import type { HandChange } from "../hands/change";
import { watchHands } from "../hands/watch";
import { releaseIdleAreas } from "../runtime/chunk-loader";
import { type Job, warn } from "../runtime/job";
import { requireWorldAccess } from "../runtime/privilege";
import { memoryProperties, NewerFormatError, SavedRecords } from "../runtime/records";
import { schedule } from "../runtime/scheduler";
import { instanceToken } from "../runtime/scratch";
import type { WholeColumn } from "../world/write/writer";
import { Actions } from "./actions/actions";
import { EntityLayers } from "./actions/entity-layers";
import type { Entry, HistoryLimits } from "./entry";
import { NoteBook } from "./hands/note-book";
import { type CellNote, notesOf } from "./hands/notes-of";
import type { LayerStack } from "./layer-stack";
import { EntryStore } from "./store/entry-store";
import { MOST_STORED_CELLS } from "./store/journal-record";
import { OwnerToken } from "./store/owner-token";
import { recordChars } from "./store/record-chars";
import { sectionId } from "./store/section-id";
import { SectionStore } from "./store/section-store";
import { WorkQueue } from "./work-queue";

/** Keeps entries from being dropped while a job runs, and keeps every snapshot that it meets. */
export function* keepingEntries<T>(state: JournalState, entries: readonly Entry[], job: Job<T>): Job<T> {
  const added = entries.filter((entry) => !state.inUse.has(entry));
  for (const entry of added) state.inUse.add(entry);
  try {
    return yield* state.sections.snapshots.keepingAll(job);
  } finally {
    for (const entry of added) state.inUse.delete(entry);
  }
}

/** The state of one journal, which its operations share. It is read from the world when it is first needed. */
export class JournalState {
  /** For the latest edits, by id: the columns that they wrote whole. An edit without them is compared before it is undone. */
  readonly wholeColumns = new Map<number, readonly WholeColumn[]>();
  /** The limits that the pack has set. */
  chosenLimits: Partial<HistoryLimits> = {};
  /** Whether the pack has asked for this journal. Until then it has had no chance to set the limits. */
  wanted = false;
  entries!: EntryStore;
  sections!: SectionStore;
  notes!: NoteBook;
  readonly actions: Actions;
  readonly owner: OwnerToken;
  readonly queue = new WorkQueue();
  /** Entries that an operation is using, which must not be dropped under it. */
  readonly inUse = new Set<Entry>();
  /** The cells in the snapshots of each edit that is being made. Nothing is dropped to make room for those. */
  readonly uncommitted = new Map<Entry, number>();
  /** The entry that was last made, undone or redone. It does not age out, so that the next command can take it back. */
  lastStep?: Entry;
  /** Edits that were rolled back and kept, in case that took something else with it. They age out first. */
  readonly cancelled = new Set<Entry>();
  /** Whether a tidying is about to start. */
  tidying = false;
  private readonly records: SavedRecords;
  private readonly namespace: string;
  private readonly saved: boolean;
  /** Notes of work by hand that are not saved yet. */
  private readonly unsaved: CellNote[] = [];
  private loading?: Job;
  private loaded = false;

  /** With no namespace, nothing is saved in the world. `tidy` runs in the background once the state is read. */
  constructor(
    namespace: string | undefined,
    private readonly tidy: (state: JournalState) => Job,
  ) {
    this.saved = namespace !== undefined;
    this.namespace = namespace ?? `strata_${instanceToken()}`;
    this.records = new SavedRecords(`${this.namespace}:history/`, this.saved ? world : memoryProperties());
    this.owner = new OwnerToken(this.records);
    const entries = (): EntryStore => this.entries;
    this.actions = new Actions(new EntityLayers(this.namespace, this.saved, this.owner, entries), entries);
    watchHands({ changed: (changes) => this.noteHands(changes) });
  }

  get limits(): HistoryLimits {
    return {
      editsPerAuthor: 100,
      storedCells: this.loaded ? this.entries.room : MOST_STORED_CELLS,
      ...this.chosenLimits,
    };
  }

  /** Reads the state if that has not been done. Any number of jobs may ask; whichever runs takes the next step. */
  *open(): Job {
    while (!this.loaded) {
      try {
        this.loaded = (this.loading ??= this.load()).next().done === true;
      } catch (error) {
        this.loading = undefined;
        throw error;
      }
      if (!this.loaded) yield 2;
    }
    this.saveHands();
  }

  /** Saves the changes by hand that are waiting. If that fails they stay, and no undo writes until they are saved. */
  saveHands(): void {
    const { sections, notes, unsaved } = this;
    if (unsaved.length === 0) return;
    sections.change(() => unsaved.forEach((note) => notes.add(note)));
    unsaved.length = 0;
  }

  /** The layers of the section that holds a cell. */
  stackAt(dimension: string, cell: Vector3): LayerStack {
    return this.sections.stack(sectionId(dimension, cell));
  }

  /** Runs a job that nobody waits for, and logs its failure. */
  inBackground(what: string, job: () => Job): void {
    schedule(job).catch((error: unknown) => warn(what, error));
  }

  private noteHands(changes: readonly HandChange[]): void {
    const { loaded, sections, unsaved } = this;
    if (loaded && sections.layerCount === 0) return;
    const waiting = unsaved.length > 0;
    for (const change of changes) {
      const hasLayers = !loaded || sections.idsIn(sectionId(change.dimension.id, change.cell)).length > 0;
      unsaved.push(...notesOf(change, hasLayers));
    }
    try {
      if (loaded) return this.saveHands();
    } catch (error) {
      warn("Could not save a change by hand", error);
    }
    if (!waiting) this.inBackground("Could not save a change by hand", () => this.openForHands());
  }

  private *openForHands(): Job {
    try {
      yield* this.open();
    } catch (error) {
      if (!(error instanceof NewerFormatError)) throw error;
      // This version will never undo anything here, so it has no use for them.
      this.unsaved.length = 0;
    }
  }

  private *load(): Job {
    requireWorldAccess("Reading the history for the first time");
    const { records, namespace, saved } = this;
    const entries: EntryStore = new EntryStore(records, (id) => sections.sectionsOf(id).size);
    const sections: SectionStore = new SectionStore(records, namespace, saved, this.owner, entries, (stack, mask) =>
      notes.fold(stack, mask),
    );
    const notes: NoteBook = new NoteBook(records, sections);
    const layered = new Set<number | undefined>();
    entries.loadOwnRecord();
    this.owner.load();
    let seen = 0;
    const keys = yield* records.keysInSteps();
    for (const key of keys) {
      entries.load(key);
      layered.add(sections.index(key));
      if (++seen % 20 === 0) yield;
    }
    for (const id of layered) {
      if (id !== undefined && !entries.get(id)) entries.addUnreadable(id);
      if (++seen % 500 === 0) yield;
    }
    yield* loadBlockIds();
    releaseIdleAreas();
    const structures = saved ? world.structureManager.getWorldStructureIds() : [];
    yield* sections.snapshots.load(structures);
    entries.allowForAge(recordChars({ entries, sections }));
    yield* this.actions.entities.index(entries.withActions);
    Object.assign(this, { entries, sections, notes });
    if (structures.length === 0 && entries.size === 0) return;
    this.inBackground("Could not tidy the history", () => this.sweep(structures));
  }

  private *sweep(structures: readonly string[]): Job {
    this.actions.entities.sweep(structures);
    yield* this.tidy(this);
  }
}
