import type { Dimension, Entity, Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, enclosing } from "../geometry/bounding-box";
import type { Author, WetBlock } from "../hands/change";
import { disownCells, settleHandsIn } from "../hands/settle";
import type { Action, Entry, Status } from "../history/entry";
import { changedBy, withSources } from "../history/layer";
import { commitTogether } from "../history/parts";
import { markDropped } from "../history/retention";
import { type Part, rollBack } from "../history/run-edit";
import { type JournalState, keepingEntries } from "../history/state";
import { originOfId } from "../history/store/section-id";
import { chargeFor } from "../history/stored-cells";
import { compareCells, compareLayers } from "../history/uncompared";
import { countMask, type Mask, maskBounds } from "../region/mask";
import type { Region } from "../region/region";
import type { ChunkHold } from "../runtime/chunk-hold";
import { inLoadOrder, isLoaded } from "../runtime/chunk-loader";
import { type Job, type Progress, twiceIfNeeded, warn } from "../runtime/job";
import { Stepper, withStepper } from "../runtime/stepper";
import { captureCells } from "../world/snapshots/capture";
import { isSnapshot, type Piece, unionOf, within } from "../world/snapshots/piece";
import { SingleCells } from "./single-cells";
import { claim, compare } from "./tracked-cells";
import { TrackedHolders } from "./tracked-holders";

/** The most cells that a transaction tracks within one call. */
export const MAX_TRACKED_CELLS = 2_097_152;

/** Cells that are tracked and not yet committed. They are saved under an entry of their own, which no other sees. */
export interface Tracked {
  entry?: Entry;
  requests: number;
  cells: number;
  bounds?: BoundingBox;
  /** The containers and signs among the cells. */
  holders?: TrackedHolders;
  /** The chunks that stay loaded for the caller's writes. */
  hold?: ChunkHold;
  /** It has been dropped, so a capture or a comparison that is under way must stop. */
  forgotten?: boolean;
}

/** Every change to an entry saves all its actions, so only this many are saved one by one, and the rest once a tick. */
const ACTIONS_SAVED_AT_ONCE = 32;

/** The transactions that have single cells to save. */
const withSingles = /* @__PURE__ */ new Set<Transaction>();

/** Saves the single cells of every transaction. Their order among each other depends on which cells they share. */
export function saveAllSingles(): void {
  for (const transaction of withSingles) twiceIfNeeded("Could not save tracked cells", () => transaction.saveSingles());
}

function nothingTracked(): Tracked {
  return { requests: 0, cells: 0 };
}

/** Records changes that a caller makes itself: it captures cells first, and later keeps those that differ. */
export class Transaction implements Part {
  tracked = nothingTracked();
  /** Tracked cells that are not in the layer of the tracked ones yet. */
  readonly singles = new SingleCells();
  /** Is added at the commit, by when the transaction has found its place in the order. */
  listener?: Action;
  private entry?: Entry;
  /** What has been handed over by {@link Transaction.takeTracked}, and is neither kept nor forgotten yet. */
  private readonly unsettled = new Set<Tracked>();
  /** The entries of the edits that were applied within it. */
  private readonly edits: Entry[] = [];
  private discarded = false;
  private savingActions = false;

  constructor(
    private readonly state: JournalState,
    private readonly author: Author,
    private readonly dimension: Dimension,
    readonly name: string,
  ) {}

  /** The box around all that it has tracked. */
  get bounds(): BoundingBox | undefined {
    return [this.tracked, ...this.unsettled].reduce((all, { bounds }) => enclosing(all, bounds), this.entry?.bounds);
  }

  /** How many cells of a region are not tracked yet. */
  untracked(region: Region): number {
    const { entry } = this.tracked;
    if (!entry) return region.size;
    const held = (origin: Vector3): Mask => changedBy(this.state.stackAt(entry.dimension, origin).layer(entry.id));
    return [...region.sections()].reduce((sum, { origin, mask }) => sum + countMask(mask & ~held(origin)), 0);
  }

  /** Counts a tracking call, and returns the job that captures those of its cells that are not tracked yet. */
  track(region: Region): (progress: Progress) => Job {
    const { tracked } = this;
    tracked.requests++;
    tracked.bounds = enclosing(tracked.bounds, region.bounds);
    return (progress) => this.capture(tracked, region, progress);
  }

  /** Notes the old block of one loaded cell. It is saved when the caller's script has returned, at the latest. */
  trackSingle(cell: Vector3, before: WetBlock): void {
    const { tracked, singles } = this;
    if (!singles.sectionAt(cell))
      chargeFor(this.state, (tracked.entry ??= this.create("tracking", { min: cell, max: cell })), 0);
    if (singles.isEmpty) {
      withSingles.add(this);
      Promise.resolve()
        .then(saveAllSingles)
        .catch((error: unknown) => warn("Could not save tracked cells", error));
    }
    singles.add(cell, before);
  }

  /** Moves the single cells into the layer of the tracked ones, but for those that it has. */
  saveSingles(): void {
    const { state, tracked, singles } = this;
    const { entry } = tracked;
    const sections = singles.blocks();
    for (const { origin, pieces } of sections)
      tracked.bounds = enclosing(tracked.bounds, maskBounds(origin, unionOf(pieces)));
    if (entry && sections.length > 0) this.saveBounds(entry, tracked);
    for (const { origin, pieces } of sections) {
      const had = changedBy(state.stackAt(entry!.dimension, origin).layer(entry!.id));
      const blocks = within(pieces, ~had);
      tracked.holders?.look(origin, unionOf(pieces) & had);
      if (blocks.length > 0) this.put(entry!, origin, blocks);
      tracked.cells += countMask(unionOf(blocks));
    }
    singles.clear();
    withSingles.delete(this);
  }

  /** Stops tracking and hands over what was tracked, for {@link Transaction.keep} or {@link Transaction.forget}. */
  takeTracked(): Tracked {
    const { tracked } = this;
    this.tracked = nothingTracked();
    this.singles.clear();
    this.unsettled.add(tracked);
    return tracked;
  }

  /** Whether {@link Transaction.keep} would have neither chunks nor another operation to wait for. */
  canKeepNow({ entry, bounds }: Tracked): boolean {
    if (!entry) return true;
    if (this.state.queue.isHeld({ dimension: entry.dimension, bounds })) return false;
    const origins = [...this.state.sections.sectionsOf(entry.id)].map(originOfId);
    return origins.every((origin) => isLoaded(this.dimension, { min: origin, max: origin }));
  }

  /** Moves the tracked cells that have changed into the transaction's layer. */
  *keep(tracked: Tracked): Job {
    const { state, dimension } = this;
    const { entry: held, bounds } = tracked;
    if (held && bounds && !tracked.forgotten) {
      const found = [...state.sections.sectionsOf(held.id)].map((section) => ({
        section,
        origin: originOfId(section),
      }));
      const sections = yield* inLoadOrder(found);
      const inPlace = !this.entry && (yield* this.staysInPlace(held));
      if (tracked.forgotten) return;
      if (inPlace) this.entry ??= held;
      const entry = this.own();
      state.entries.update([entry, { status: "running", bounds: enclosing(entry.bounds, bounds) }]);
      const comparing = withStepper(new Stepper(dimension, bounds, 0), function* (stepper): Job {
        for (const { section, origin } of sections) {
          const byHand = tracked.holders ? yield* tracked.holders.settle(stepper, origin) : 0n;
          if (tracked.forgotten) return;
          yield* compareLayers(
            state,
            section,
            changedBy(state.sections.stack(section).layer(held.id)),
            Math.min(held.id, entry.id),
          );
          const captured = withSources(state.sections.stack(section).layer(held.id).blocks, []);
          const changed = (yield* compare(stepper, origin, captured)) & ~byHand;
          if (tracked.forgotten) return;
          entry.cells += claim(state, dimension, section, [held, entry], changed);
          tracked.holders?.recorded(origin, changedBy(state.sections.stack(section).layer(entry.id)));
        }
      });
      yield* keepingEntries(state, [held], comparing);
      if (held !== entry && !tracked.forgotten) state.entries.remove(held);
    }
    this.giveBackSpills(tracked);
    this.unsettled.delete(tracked);
  }

  /** Drops tracked cells without looking at them. */
  forget(tracked: Tracked): void {
    if (tracked.entry) markDropped(this.state, tracked.entry);
    tracked.forgotten = true;
    this.giveBackSpills(tracked);
    tracked.hold?.release();
    this.unsettled.delete(tracked);
  }

  addAction(action: Action): void {
    (this.own().actions ??= []).push(action);
    this.saveActions();
  }

  addEntity(entity: Entity, creates: boolean): void {
    const { entities } = this.state.actions;
    if (creates) entities.addCreated(this.own(), entity, true);
    else entities.addRemoved(this.own(), entity);
    this.saveActions();
  }

  take(entry: Entry): void {
    if (this.discarded) markDropped(this.state, entry);
    else this.edits.push(entry);
  }

  /** Puts the transaction on its author's undo stack, even if it changed nothing. */
  commit(): void {
    if (this.listener) (this.own().actions ??= []).push(this.listener);
    if (this.edits.length === 0) this.own();
    commitTogether(this.state, this.parts());
  }

  /** Drops the transaction and leaves the world as it is. */
  discard(): void {
    this.takeTracked();
    for (const tracked of [...this.unsettled]) this.forget(tracked);
    for (const entry of this.parts()) markDropped(this.state, entry);
    this.discarded = true;
  }

  /** Takes back all that has been kept, and drops the transaction. */
  *rollBack(progress: Progress, immediate: boolean): Job {
    for (const entry of this.parts().reverse())
      yield* rollBack(this.state, entry, progress, immediate && entry === this.entry);
  }

  /** Leaves what could not be finished on the undo stack, as a restart would. */
  abandon(unkept: Tracked): void {
    this.unsettled.delete(unkept);
    unkept.hold?.release();
    unkept.holders?.stop();
    for (const entry of [...this.parts(), unkept.entry]) {
      if (entry?.status === "running" || entry?.status === "tracking")
        this.state.entries.assign(entry, { status: "interrupted" });
    }
  }

  private *capture(tracked: Tracked, region: Region, progress: Progress): Job {
    const { state, dimension } = this;
    const { bounds } = region;
    if (!bounds || tracked.forgotten) return;
    const entry = (tracked.entry ??= this.create("tracking", tracked.bounds));
    this.saveBounds(entry, tracked);
    const sections = yield* inLoadOrder(region.sections());
    progress.total = sections.length;
    const save = (origin: Vector3, mask: Mask): Piece[] => this.save(entry, origin, mask);
    const capturing = withStepper(new Stepper(dimension, bounds, 0), function* (stepper): Job {
      for (const { origin, mask } of sections) {
        yield* stepper.step(origin, mask, 0.5);
        if (tracked.forgotten) return;
        settleHandsIn(entry.dimension, maskBounds(origin, mask));
        disownCells(entry.dimension, origin, mask);
        const fresh = mask & ~changedBy(state.stackAt(entry.dimension, origin).layer(entry.id));
        progress.done++;
        tracked.holders?.look(origin, mask & ~fresh);
        if (!fresh) continue;
        const blocks = save(origin, fresh);
        tracked.cells += countMask(fresh);
        if (!blocks.some(({ source }) => isSnapshot(source))) continue;
        yield* (tracked.holders ??= new TrackedHolders(dimension, save)).note(stepper, origin, fresh);
      }
    });
    yield* keepingEntries(state, [], capturing);
  }

  /** Captures cells into the layer of the tracked ones, in place of what it has for them. */
  private save(entry: Entry, origin: Vector3, mask: Mask): Piece[] {
    const { state } = this;
    const { snapshots } = state.sections;
    const before = snapshots.cellsTaken;
    const blocks = captureCells(this.dimension, origin, mask, snapshots.namer(entry.dimension));
    chargeFor(state, entry, snapshots.cellsTaken - before);
    this.put(entry, origin, blocks);
    return blocks;
  }

  private put({ id, dimension }: Entry, origin: Vector3, blocks: readonly Piece[]): void {
    const { state } = this;
    state.sections.change(() => state.stackAt(dimension, origin).put(id, unionOf(blocks), { blocks, marks: [] }));
  }

  private saveBounds(entry: Entry, { bounds }: Tracked): void {
    if (!BoundingBoxUtils.equals(entry.bounds!, bounds!)) this.state.entries.update([entry, { bounds }]);
  }

  /** Items whose container the history does not keep belong on the ground. */
  private giveBackSpills({ holders }: Tracked): void {
    for (const spill of holders?.stop() ?? [])
      this.state.inBackground("Could not give back a container's items", () => spill.giveBack());
  }

  /**
   * Whether the entry of the tracked cells becomes the transaction's own. A new entry would put the transaction on top
   * of the undo stack, but it must stay under any work that has captured some of the same cells since it did.
   */
  private *staysInPlace(held: Entry): Job<boolean> {
    const { entries, sections } = this.state;
    const isNewer = (id: number): boolean => id > held.id && !!entries.get(id) && !entries.get(id)!.dropping;
    for (const section of entries.lastId > held.id ? [...sections.sectionsOf(held.id)] : []) {
      for (const id of sections.idsIn(section).filter(isNewer)) {
        yield* compareCells(this.state, section, id, changedBy(sections.stack(section).layer(held.id)));
        const stack = sections.stack(section);
        if (changedBy(stack.layer(id)) & changedBy(stack.layer(held.id))) return true;
        yield 0.2;
      }
    }
    return entries.lastId === held.id;
  }

  private saveActions(): void {
    const entry = this.own();
    const save = (): void => this.state.entries.update([entry, {}]);
    if (entry.actions!.length <= ACTIONS_SAVED_AT_ONCE) return save();
    if (this.savingActions) return;
    this.state.inBackground("Could not save a transaction", () => this.saveLater(save));
    this.savingActions = true;
  }

  private *saveLater(save: () => void): Job {
    yield;
    this.savingActions = false;
    save();
  }

  /** Its entries, oldest first. */
  private parts(): Entry[] {
    return (this.entry ? [...this.edits, this.entry] : [...this.edits]).sort((a, b) => a.id - b.id);
  }

  private own(): Entry {
    return (this.entry ??= this.create("running", undefined));
  }

  private create(status: Status, bounds: BoundingBox | undefined): Entry {
    return this.state.entries.create({
      author: this.author,
      name: this.name,
      dimension: this.dimension.id,
      bounds,
      status,
    });
  }
}
