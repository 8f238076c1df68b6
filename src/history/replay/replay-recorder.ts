import type { Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils, enclosing } from "../../geometry/bounding-box";
import { cellMask, cellsOf, type Mask, maskBounds } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import { boxSections, sectionKey } from "../../region/section";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { maskOfCells } from "../../world/read/cells";
import { type Piece, unionOf, within } from "../../world/snapshots/piece";
import type { Aside, Overwriting, Recorder } from "../../world/write/recorder";
import { type Fall, pileOf } from "../../world/write/sand/falling";
import { reasonOf } from "../../world/write/sand/props";
import { BaseRecorder } from "../base-recorder";
import type { Entry } from "../entry";
import { addToClip, cellsInForce, inForce, wholeOf } from "../in-force";
import { changedBy, coveredBy, type Layer, withSources } from "../layer";
import { countBelow } from "../layer-stack";
import { marksUnder } from "../marks";
import { isStacked } from "../reliance";
import type { JournalState } from "../state";
import { sectionId } from "../store/section-id";
import { compareLayers } from "../uncompared";
import type { DimensionCounts } from "./replay-counts";

/** Sand does not fall through a section in which more layers than this could be in its way, as each would have to be read. */
const MOST_LAYERS_READ = 64;

function columnOf({ x, z }: Vector3): string {
  return `${x} ${z}`;
}

/** Adds a note on some cells of a section, in place of any that they had. */
function noteOver<T extends { mask: Mask }>(notes: Map<string, T[]>, origin: Vector3, note: T): void {
  const key = sectionKey(origin);
  notes.set(key, [...within(notes.get(key) ?? [], ~note.mask), note]);
}

/** Keeps what an undo or redo takes out of the world beside the cells of its edits. */
export class ReplayRecorder extends BaseRecorder implements Recorder {
  readonly restores = true;
  /** The cells that are to be brought in line. */
  readonly due = new RegionBuilder();
  /** The cells that have been written. */
  readonly touched = new RegionBuilder();
  /** The cells of blocks that were waiting before this replay. */
  readonly retried = new RegionBuilder();
  /** For each section, the edit that last swapped each cell with the world. */
  private readonly swapped = new Map<string, { mask: Mask; edit: Entry }[]>();
  /** For each section, the entries whose waiting blocks have been given another try. */
  private readonly waitedFor = new Map<string, { mask: Mask; from: number }[]>();
  /** For each column in which something falls, the edit that takes the fall in. */
  private readonly fallOwners = new Map<string, Entry>();

  /** It answers for what happens beside the edits' cells, until another edit is swapped. */
  private latest: Entry;

  /** `targets` come oldest first. */
  constructor(
    state: JournalState,
    { dimension, bounds }: Stepper,
    private readonly counts: DimensionCounts,
    private readonly targets: readonly Entry[],
  ) {
    super(state, dimension, bounds);
    this.latest = targets.at(-1)!;
  }

  noteSwap(edit: Entry, origin: Vector3, mask: Mask): void {
    noteOver(this.swapped, origin, { mask, edit });
    this.latest = edit;
  }

  /** Blocks that fail another try stay the work of their own entry, and do not leave the history with this one. */
  noteRetry(origin: Vector3, mask: Mask, from: number): void {
    noteOver(this.waitedFor, origin, { mask, from });
  }

  override changed(origin: Vector3, mask: Mask): void {
    super.changed(origin, mask);
    this.counts.types?.note(origin, mask);
  }

  covers(cell: Vector3): boolean {
    return (this.due.maskAt(cell) & cellMask(cell)) !== 0n;
  }

  setAside(origin: Vector3, blocks: readonly Aside[]): void {
    this.decideMarksIn(origin, unionOf(blocks.filter(({ isNew, standIn }) => standIn && !isNew)));
    this.waitAgain(origin, blocks, true);
  }

  arrived(origin: Vector3, blocks: readonly Aside[]): void {
    this.stackAt(origin).removeWaiting(blocks);
    this.counts.waiting.remove(origin, unionOf(blocks));
    this.touched.add(origin, unionOf(blocks.filter(({ isNew }) => isNew)));
  }

  stranded(origin: Vector3, blocks: readonly Aside[]): void {
    const lost = blocks.filter(({ source }) => source !== air());
    this.waitAgain(origin, lost);
    this.stackAt(origin).removeWaiting(blocks.filter(({ source }) => source === air()));
    this.counts.waiting.add(origin, unionOf(lost) & ~this.retried.maskAt(origin));
  }

  crowdedOut(origin: Vector3, blocks: readonly Aside[]): void {
    this.stranded(origin, blocks);
  }

  /** The blocks go on waiting, which is where the coming swap looks first. */
  superseded(origin: Vector3, blocks: readonly Aside[]): void {
    this.waitAgain(origin, blocks);
  }

  written(origin: Vector3, mask: Mask): void {
    this.stackAt(origin).settle(mask);
    this.touched.add(origin, mask);
    this.counts.waiting.remove(origin, mask);
  }

  /** What a block rests on was noted when its edit was made. */
  restsOn(): void {}

  *prepareFor(falls: readonly Fall[]): Job {
    for (const fall of falls) {
      for (const { origin, mask } of boxSections({ min: fall.shaft.min, max: pileOf(fall).max })) {
        const section = sectionId(this.dimension.id, origin);
        if (this.state.sections.idsIn(section).length <= MOST_LAYERS_READ)
          yield* compareLayers(this.state, section, mask, 0);
      }
    }
  }

  mayFall(fall: Fall): boolean {
    const pile = pileOf(fall);
    const edit = this.swappedAt(pile.min) ?? this.swappedAt(fall.shaft.max) ?? this.latest;
    this.fallOwners.set(columnOf(pile.min), edit);
    // The undo or redo of another edit there would swallow what has fallen, or write it a second time.
    const ofAny = (other: Entry, layer: Layer): Mask =>
      coveredBy(layer) | (inForce(this.state.entries, edit) && this.canBeRedone(other) ? layer.undone : 0n);
    const box = { min: fall.shaft.min, max: pile.max };
    return this.canJoin(edit, box, ofAny) && !this.isPartlyUndone(edit, box);
  }

  saveFall({ origin, before }: Overwriting): void {
    const cells = cellsOf(origin, unionOf(before));
    const owners = cells.map((cell) => this.ownerOfFall(cell));
    for (const edit of new Set(owners)) {
      const own = cells.filter((_, index) => owners[index] === edit);
      const mask = maskOfCells(origin, own);
      const stack = this.stackAt(origin);
      const shared = mask & this.undoneUnder(edit, origin) & ~changedBy(stack.layer(edit.id));
      if (shared && !edit.sharesFall) this.state.entries.update([edit, { sharesFall: true }]);
      this.join(edit, origin, within(before, mask));
      if (shared) stack.update(edit.id, { sharedFall: (stack.layer(edit.id).sharedFall ?? 0n) | shared });
    }
  }

  /**
   * Whether the cells of a box can become part of an edit: no later edit shows there or relies on them. `ofAny` gives
   * the cells of any other edit that are in the way too.
   */
  canJoin(edit: Entry, box: BoundingBox, ofAny?: (other: Entry, layer: Layer) => Mask): boolean {
    const { entries } = this.state;
    const ofLater = (other: Entry, layer: Layer): Mask =>
      coveredBy(layer) | (inForce(entries, other) ? unionOf(layer.reliesOn) : 0n);
    return [...boxSections(box)].every(({ origin, mask }) => {
      const stack = this.stackAt(origin);
      const others = ofAny ? stack.ids : stack.ids.slice(countBelow(stack.ids, edit.id + 1));
      const isInTheWay = (id: number): boolean => {
        const other = entries.get(id);
        if (id === edit.id || !isStacked(other)) return false;
        const layer = stack.layer(id);
        return (mask & ((id > edit.id ? ofLater(other, layer) : 0n) | (ofAny?.(other, layer) ?? 0n))) !== 0n;
      };
      return others.length <= MOST_LAYERS_READ && !others.some(isInTheWay);
    });
  }

  /** Makes cells that are about to be written part of an edit, so that its opposite replay puts back what they hold. */
  join(edit: Entry, origin: Vector3, before: readonly Piece[]): void {
    const { entries } = this.state;
    const stack = this.stackAt(origin);
    const layer = stack.layer(edit.id);
    const fresh = unionOf(before) & ~changedBy(layer);
    // Whatever stood in for sand's floor is of no use to anyone once the sand has gone.
    const standIns = within(stack.waiting, unionOf(before) & ~fresh).filter((blocks) => reasonOf(blocks) === "sand");
    stack.removeWaiting(standIns);
    if (!fresh) return;
    for (const clip of entries.overridesOf(edit.id).filter(({ clipped }) => clipped)) addToClip(stack, clip, fresh);
    this.decideMarksIn(origin, fresh);
    const { blocks, marks } = stack.takeFromWorld(this.dimension, fresh);
    stack.put(edit.id, fresh, { blocks: withSources(blocks, before), marks: marksUnder(edit.id, marks) });
    stack.update(edit.id, { undone: layer.undone | (fresh & ~cellsInForce(entries, stack, edit)) });
    const bounds = enclosing(edit.bounds, maskBounds(origin, fresh));
    if (!edit.bounds || !BoundingBoxUtils.equals(bounds!, edit.bounds)) entries.updateLater(edit, { bounds });
  }

  /** An older edit that was undone only because a target let go of it would get back just the cells that it has swapped. */
  private ownerOfFall(cell: Vector3): Entry {
    const [owner, target] = [this.fallOwners.get(columnOf(cell)) ?? this.latest, this.targets.at(-1)!];
    const isReleased = owner.id < target.id && !this.targets.includes(owner) && !inForce(this.state.entries, target);
    return isReleased && !this.swappedAt(cell) ? target : owner;
  }

  private waitAgain(origin: Vector3, blocks: readonly Aside[], provisional?: true): void {
    const retried = this.waitedFor.get(sectionKey(origin)) ?? [];
    for (const { mask, from } of retried) this.wait(origin, within(blocks, mask), from, provisional);
    this.wait(origin, within(blocks, ~unionOf(retried)), this.latest.id, provisional);
  }

  /** Whether a box has both applied and undone cells of an edit. Sand that fell from the one to the other would be doubled. */
  private isPartlyUndone({ id }: Entry, box: BoundingBox): boolean {
    const parts = [...boxSections(box)].map(({ origin, mask }) => ({ mask, layer: this.stackAt(origin).layer(id) }));
    return (
      parts.some(({ mask, layer }) => mask & layer.undone) && parts.some(({ mask, layer }) => mask & coveredBy(layer))
    );
  }

  /** The cells of a section that an older edit's redo would write. */
  private undoneUnder({ id }: Entry, origin: Vector3): Mask {
    const stack = this.stackAt(origin);
    const older = stack.ids
      .slice(0, countBelow(stack.ids, id))
      .filter((other) => this.canBeRedone(this.state.entries.get(other)));
    return older.reduce((mask, other) => mask | stack.layer(other).undone, 0n);
  }

  /** The parts of a drag or a transaction are always retired, and come back with their whole. */
  private canBeRedone(edit: Entry | undefined): boolean {
    return isStacked(edit) && !wholeOf(this.state.entries, edit).retired;
  }

  private swappedAt(cell: Vector3): Entry | undefined {
    const bit = cellMask(cell);
    return this.swapped.get(sectionKey(cell))?.find(({ mask }) => mask & bit)?.edit;
  }
}
