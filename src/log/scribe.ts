import { StructureSaveMode } from "@minecraft/server";
import { roleOf } from "../blocks/terrain-roles";
import type { HandChange, WetBlock } from "../hands/change";
import { containerOf, type Holdings, printOf, tally, withAmount } from "../hands/holdings";
import { cellMask } from "../region/mask";
import { sectionOrigin } from "../region/section";
import { type Job, NEXT_TICK, warn } from "../runtime/job";
import { hasWorldAccess } from "../runtime/privilege";
import { schedule } from "../runtime/scheduler";
import { structureManager } from "../runtime/scratch";
import { Stepper } from "../runtime/stepper";
import { isSnapshot, type Piece } from "../world/snapshots/piece";
import { encodeSource, type SavedSource } from "../world/snapshots/piece-codec";
import type { Snapshot } from "../world/snapshots/snapshot";
import { nameOfBlock } from "./block-names";
import type { Detail, LostItems } from "./page";
import { PageStore } from "./page-store";
import { isPlainPrint, storeStacks } from "./vault";

/** What a structure, and each stack in one, count as towards the log's limit, in bytes. */
const STRUCTURE_BYTES = 400;
const STACK_BYTES = 200;
const CHANGES_PER_STEP = 64;

/** A change that is worth a line. Opening a block is only if scripts cannot read what it holds. */
type Logged = HandChange & { readonly time: number };

function isDigging(change: HandChange): boolean {
  if (change.kind !== "block" || change.means === "explosion" || !change.now.spec.open) return false;
  const role = roleOf(change.before.spec.id);
  return role === "ground" || role === "plant";
}

function lostIn(change: HandChange): Holdings | undefined {
  return change.kind === "block" ? change.held : change.kind === "contents" ? change.lost : undefined;
}

function needsWorld(change: HandChange): boolean {
  return (
    (change.kind === "block" && !!change.capture) ||
    !!lostIn(change)?.stacks.some(({ item }) => !isPlainPrint(printOf(item)))
  );
}

/** Writes the stream of changes into pages, and keeps those within their limit. */
export class Scribe {
  readonly pages: PageStore;
  /** How many repairs are reading pages and their structures. Nothing ages out meanwhile. */
  readers = 0;
  private readonly unwritten: Logged[] = [];
  private loading?: Job;
  private loaded = false;
  private isWorking = false;
  private lastTime = 0;

  constructor(namespace: string) {
    this.pages = new PageStore(namespace);
  }

  /** Takes changes. They are saved at once, unless that needs a structure which cannot be made now. */
  take(changes: readonly HandChange[]): void {
    const time = (this.lastTime = Math.max(Date.now(), this.lastTime + 1, this.pages.latest + 1));
    const wasEmpty = this.unwritten.length === 0;
    for (const change of changes) {
      const isUnread =
        change.kind === "opened" &&
        change.digest === undefined &&
        !containerOf(change.dimension.getBlock(change.cell)!);
      if (change.kind === "block" || change.kind === "contents" || isUnread) this.unwritten.push({ ...change, time });
    }
    try {
      if (this.loaded && wasEmpty && (!this.unwritten.some(needsWorld) || hasWorldAccess())) this.write(Infinity);
    } catch (error) {
      warn("Could not log a change by hand yet", error);
    }
    if (this.unwritten.length > 0 || this.pages.size > this.pages.limit) this.workSoon();
  }

  /** Reads the pages if that has not been done, and writes all that is waiting. Any number of jobs may ask. */
  *catchUp(): Job {
    while (!this.loaded) {
      try {
        this.loaded = (this.loading ??= this.pages.load()).next().done === true;
      } catch (error) {
        this.loading = undefined;
        throw error;
      }
      if (!this.loaded) yield 2;
    }
    while (this.unwritten.length > 0) {
      const [{ dimension, cell }] = this.unwritten;
      const stepper = new Stepper(dimension, { min: cell, max: cell }, 0);
      try {
        yield* needsWorld(this.unwritten[0]) ? stepper.stepFor(3, sectionOrigin(cell), cellMask(cell)) : [3];
        this.write(CHANGES_PER_STEP);
      } finally {
        stepper.close();
      }
    }
    this.pages.save();
  }

  /** Deletes pages until the rest are within a size. */
  *shrinkTo(size: () => number): Job {
    while (this.pages.size > size()) {
      if (this.readers > 0) yield NEXT_TICK;
      else if (this.pages.ageOut()) yield;
      else return;
    }
    if (size() === 0) this.pages.forgetAll();
  }

  /** Catches up and keeps to the limit, in the background. */
  workSoon(): void {
    if (this.isWorking) return;
    this.isWorking = true;
    schedule(() => this.work()).catch((error: unknown) => warn("Could not write the log", error));
  }

  private *work(): Job {
    try {
      do {
        yield* this.catchUp();
        yield* this.shrinkTo(() => this.pages.limit);
      } while (this.unwritten.length > 0);
    } finally {
      this.isWorking = false;
    }
  }

  /** Writes waiting changes, up to the first that needs a chunk which is not loaded. */
  private write(most: number): void {
    const { unwritten, pages } = this;
    let done = 0;
    try {
      for (; done < Math.min(unwritten.length, most); done++) {
        const change = unwritten[done];
        const { author, dimension, cell, time, kind } = change;
        if (needsWorld(change) && !dimension.isChunkLoaded(cell)) break;
        const { detail, extra } =
          kind === "block" && !change.held && !change.capture ? NO_DETAIL : this.detailOf(change);
        const [before, now] =
          kind === "block" ? [change.before, change.now] : Array<WetBlock>(2).fill({ spec: change.spec, wet: false });
        const deed = kind === "block" ? change.means : kind === "contents" ? kind : "used";
        const line = {
          dimension: dimension.id,
          cell,
          time,
          deed,
          before: nameOfBlock(before),
          now: nameOfBlock(now),
          detail,
        } as const;
        pages.add(author, isDigging(change), line, extra);
      }
    } finally {
      unwritten.splice(0, done);
    }
    pages.save();
  }

  private detailOf(change: HandChange): { detail?: Detail; extra: number } {
    const { dimension, cell } = change;
    const { stacks = [], text } = lostIn(change) ?? {};
    const lost = stacks.map(({ item, amount, slot }): LostItems => [printOf(item), amount, slot]);
    const special = stacks.flatMap(({ item, amount }, index) =>
      isPlainPrint(lost[index][0]) ? [] : [withAmount(item, amount)],
    );
    const vault = storeStacks(dimension, cell, special, () => this.pages.newStructure()) ?? [];
    const added = change.kind === "contents" ? [...tally(change.added)] : [];
    const capture = change.kind === "block" ? this.saveCapture(change.capture) : undefined;
    const some = <T>(list: T[]): T[] | undefined => (list.length > 0 ? list : undefined);
    const detail = { lost: some(lost), added: some(added), vault: some(vault), text, capture };
    const extra = (vault.length + (capture ? 1 : 0)) * STRUCTURE_BYTES + special.length * STACK_BYTES;
    return Object.values(detail).some(Boolean) ? { detail, extra } : NO_DETAIL;
  }

  /** A capture that has had to wait has been freed by now. */
  private saveCapture(capture: Piece | undefined): SavedSource | undefined {
    const source = capture?.source;
    const saved =
      source &&
      isSnapshot(source) &&
      structureManager().get(source.structure)?.saveAs(this.pages.newStructure(), StructureSaveMode.World);
    return saved ? encodeSource({ ...(source as Snapshot), structure: saved.id }) : undefined;
  }
}

const NO_DETAIL: { detail?: Detail; extra: number } = { extra: 0 };
