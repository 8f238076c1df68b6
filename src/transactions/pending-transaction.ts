import type { Block, Dimension, Entity, Vector3 } from "@minecraft/server";
import { specOf } from "../blocks/block-spec";
import { partnerFace } from "../blocks/supports";
import { type BoundingBox, inBox, sizeOf } from "../geometry/bounding-box";
import { InvalidCoordinateError } from "../geometry/cell";
import type { Author } from "../hands/change";
import { takeOverCell } from "../hands/settle";
import { type Edit, type EditResult, MAX_EDIT_CELLS } from "../history/edit";
import { EditTooLargeError, TransactionError } from "../history/errors";
import type { Journal } from "../history/journal";
import type { EditOptions } from "../history/requests";
import { tidySoon } from "../history/retention";
import type { Area as Place } from "../history/work-queue";
import { type Area, boxOfArea, type Corners } from "../region/area";
import { FULL_MASK, maskBounds } from "../region/mask";
import { Region } from "../region/region";
import { sectionOrigin } from "../region/section";
import { ChunkHold } from "../runtime/chunk-hold";
import { isLoaded } from "../runtime/chunk-loader";
import { clipToWorld, extentOf } from "../runtime/extent";
import { CancelledError, finish, type Job, type Progress } from "../runtime/job";
import { requireWorldAccess } from "../runtime/privilege";
import type { Operation, OperationOptions } from "../runtime/scheduler";
import type { RelativeVolumeListBlockVolume } from "../volume/relative-volume-list";
import { across } from "../world/read/cells";
import { type BlockLike, cellIn, permutationOf } from "./arguments";
import { adoptHandChanges } from "./hand-changes";
import { UserDefinedTransactionHandlerId } from "./handler-id";
import { readSingle } from "./single-cells";
import { MAX_TRACKED_CELLS, saveAllSingles, Transaction } from "./transaction";
import {
  saveVolumes,
  TransactionHandler,
  TransactionOperationHandler,
  UserDefinedTransactionOperationHandler,
  VolumeListTransactionOperationHandler,
} from "./transaction-handler";
import { runWithinCall } from "./within-call";

/** Whether an entity operation made the entity or removes it. */
export enum EntityOperationType {
  Create = 0,
  Delete = 1,
}

/** What a pending transaction needs of its manager. */
export interface Owner {
  readonly journal: Journal;
  readonly author: Author;
  readonly dimension: Dimension;
  /** Takes an operation whose caller cannot be handed its result. */
  watch(operation: Operation<unknown>): void;
}

/** Up to this many cells of one tracking call are read one by one. */
const FEW_CELLS = 16;
/** Up to this many cells are tracked, and compared, within the call however long that takes. */
const CELLS_ALWAYS_WITHIN_CALL = 262_144;
const INSTEAD = "Use trackBlockChangeVolumeAsync, or TransactionManager.apply.";

/** A transaction that is being recorded. Track cells, change them by any means, then `submit` or `discard`. */
export class PendingTransaction {
  private readonly owner: Owner;
  private readonly core: Transaction;
  private readonly dimensionId: string;
  private open = true;
  private cancelled = false;
  /** Its steps that had not ended when it last looked. */
  private steps: Operation<unknown>[] = [];
  /** Where the edits that were applied within it take place. */
  private readonly edited: Place[] = [];
  private readonly applying = new Set<Operation<EditResult>>();

  /** @internal */
  constructor(owner: Owner, name: string) {
    requireWorldAccess("A transaction");
    this.owner = owner;
    this.dimensionId = owner.dimension.id;
    this.core = new Transaction(owner.journal.opened(), owner.author, owner.dimension, String(name));
  }

  /** Whether it has yet to be submitted, discarded or rolled back. */
  isValid(): boolean {
    return this.open;
  }

  /** Tracks the box between two corners. */
  trackBlockChangeArea(from: Vector3, to: Vector3): boolean {
    return this.trackBlockChangeVolume({ from, to });
  }

  /** Tracks some cells. Tracking each one just before writing it costs little more than one list of them all. */
  trackBlockChangeList(locations: Vector3[]): boolean {
    if (typeof locations?.[Symbol.iterator] !== "function") {
      throw new InvalidCoordinateError("locations must be a list of { x, y, z }.");
    }
    const { dimension } = this.owner;
    if (locations.length === 1) {
      this.trackCell(cellIn(dimension, locations[0]));
      return true;
    }
    const cells = Array.from(locations, (location) => cellIn(dimension, location));
    return this.trackFew(cells) || this.trackRegion(Region.of(cells));
  }

  /**
   * Captures a volume before it returns. Throws a `TransactionError`, having tracked none of it, if it is not all loaded
   * or has more than {@link MAX_TRACKED_CELLS} cells that are not tracked yet.
   */
  trackBlockChangeVolume(blockVolume: Area): boolean {
    if (Array.isArray(blockVolume)) return this.trackBlockChangeList(blockVolume);
    const box = boxOfArea(this.inOwnDimension(blockVolume));
    const size = box ? sizeOf(box) : Infinity;
    if (size === 1) return this.trackBlockChangeList([box!.min]);
    const region = Region.from(box ?? blockVolume);
    return (size <= FEW_CELLS && this.trackFew([...region])) || this.trackRegion(region);
  }

  /** Tracks one cell and gives it a block. If it had half a door or bed, the other half is tracked too. */
  setBlock(location: Vector3, block: BlockLike): void {
    const permutation = permutationOf(block);
    const cell = cellIn(this.owner.dimension, location);
    (this.trackCell(cell, true) ?? this.blockAt(cell)).setPermutation(permutation);
  }

  /**
   * Records a change that has happened to a cell, which held `before`. In the after-event of a player's break, click or
   * placement, `before` may be left out. The change then belongs to this transaction, and is not work by hand.
   */
  recordBlockChange(location: Vector3, before?: BlockLike): void {
    const { dimension, journal } = this.owner;
    const cell = cellIn(dimension, location);
    const spec = before ? specOf(permutationOf(before)) : undefined;
    this.checkTracking();
    this.blockAt(cell);
    this.requireFree({ min: cell, max: cell });
    const [own, half] = adoptHandChanges(journal.state, dimension, cell);
    if (!spec && !own)
      throw new TransactionError(
        `No change by hand has just been seen at ${cell.x} ${cell.y} ${cell.z}. Give recordBlockChange the old block, or call Journal.open at the top of your script.`,
      );
    takeOverCell(this.dimensionId, cell);
    this.core.trackSingle(cell, spec && spec !== own?.before.spec ? { spec, wet: false } : own.before);
    if (half) this.core.trackSingle(half.cell, half.before);
    this.core.tracked.requests++;
  }

  /**
   * Captures a volume of any size across ticks. Wait for it before changing any cell. Its chunks stay loaded until the
   * tracked changes are committed or discarded, provided that the pack then holds no more than 200.
   */
  trackBlockChangeVolumeAsync(blockVolume: Area, options?: OperationOptions): Operation<void> {
    const region = this.regionOf(this.inOwnDimension(blockVolume));
    if (region.size > MAX_EDIT_CELLS) throw new EditTooLargeError(region.size, MAX_EDIT_CELLS);
    const { dimension } = this.owner;
    const hold = (this.core.tracked.hold ??= new ChunkHold(dimension));
    const capture = this.core.track(region);
    return this.queue([{ dimension: dimension.id, bounds: region.bounds }], options ?? {}, function* (progress): Job {
      yield* hold.add(region.sections());
      yield* capture(progress);
    });
  }

  /** Makes an edit, such as a `fillEdit`, as part of this transaction. One that fails takes back only itself. */
  apply(edit: Edit, options?: EditOptions): Operation<EditResult> {
    this.checkTracking();
    saveAllSingles();
    const step = this.owner.journal.editPart(this.owner.author, edit, options ?? {}, this.core);
    this.edited.push({ dimension: edit.dimension.id, bounds: clipToWorld(edit.dimension, edit.bounds) });
    this.steps.push(step);
    this.applying.add(step);
    const forget = (): boolean => this.applying.delete(step);
    step.then(forget, forget);
    return step;
  }

  /** Records the tracked cells that have changed and stops tracking them. Returns the number of tracking calls. */
  commitTrackedChanges(): number {
    this.check();
    const { requests } = this.core.tracked;
    saveAllSingles();
    this.owner.watch(this.settle());
    return requests;
  }

  /** Stops tracking without recording any change. Returns the number of tracking calls. */
  discardTrackedChanges(): number {
    this.check();
    const tracked = this.core.takeTracked();
    this.core.forget(tracked);
    tidySoon(this.owner.journal.state);
    return tracked.requests;
  }

  /** Records that an entity has just been created, or is about to be removed. Returns false for a player. */
  addEntityOperation(entity: Entity, type: EntityOperationType): boolean {
    this.check();
    if (type !== EntityOperationType.Create && type !== EntityOperationType.Delete) {
      throw new RangeError(`${String(type)} is not an EntityOperationType.`);
    }
    if (!entity.isValid) throw new TransactionError("That entity is gone. Add a Delete operation before removing it.");
    if (entity.typeId === "minecraft:player" || entity.dimension.id !== this.owner.dimension.id) return false;
    this.core.addEntity(entity, type === EntityOperationType.Create);
    return true;
  }

  /** Records an operation that undo and redo hand to a handler, with its data. */
  addUserDefinedOperation(
    transactionHandlerId: UserDefinedTransactionHandlerId,
    operationData: string,
    operationName?: string,
  ): void;
  /** Records an operation whose closure gets `prevData` on an undo and `currentData` on a redo. */
  addUserDefinedOperation(
    transactionHandler: UserDefinedTransactionOperationHandler,
    prevData: string,
    currentData: string,
    operationName?: string,
  ): void;
  addUserDefinedOperation(
    handler: UserDefinedTransactionHandlerId | UserDefinedTransactionOperationHandler,
    data: string,
    second?: string,
    third?: string,
  ): void {
    this.check();
    const { actions } = this.owner.journal.state;
    if (handler instanceof TransactionOperationHandler) {
      if (
        !(handler instanceof UserDefinedTransactionOperationHandler) ||
        typeof data !== "string" ||
        typeof second !== "string"
      )
        throw new TransactionError("An operation needs two strings and a handler from addUserDefinedOperationHandler.");
      return this.core.addAction(handler.actionOf(actions, data, second, third ?? undefined));
    }
    if (!actions.handlers.has(handler?.key) || typeof data !== "string")
      throw new TransactionError("An operation needs a string and an id from createUserDefinedTransactionHandler.");
    this.core.addAction({ handler: handler.key, data, name: second ?? undefined });
  }

  /** Records an operation whose closure gets copies of `previous` on an undo and of `current` on a redo. */
  addVolumeListOperation(
    operationHandler: VolumeListTransactionOperationHandler,
    previous: RelativeVolumeListBlockVolume[],
    current: RelativeVolumeListBlockVolume[],
  ): void {
    this.check();
    if (!(operationHandler instanceof VolumeListTransactionOperationHandler))
      throw new TransactionError("That operation needs a handler from addVolumeListOperationHandler.");
    const { actions } = this.owner.journal.state;
    this.core.addAction(operationHandler.actionOf(actions, saveVolumes(previous), saveVolumes(current)));
  }

  /** Records the tracked changes and puts the transaction on the undo stack. A handler then hears of each undo and redo. */
  submit(transactionHandler?: TransactionHandler): void {
    this.check();
    // `pending.submit` may be a callback, and get any argument.
    const isHandler = transactionHandler instanceof TransactionHandler;
    this.core.listener = isHandler ? transactionHandler.listenerIn(this.owner.journal.state.actions) : undefined;
    this.owner.watch(this.end(false));
  }

  /** Forgets the transaction and leaves the blocks as they are. */
  discard(): void {
    this.check();
    this.core.discard();
    this.open = false;
    tidySoon(this.owner.journal.state);
  }

  /** Takes back every change that the transaction has tracked or recorded, and forgets it. */
  rollBack(): void {
    this.owner.watch(this.end(true));
  }

  /** @internal Stops its edits and makes every further tracking call throw, which is how code that cannot be paused learns of a cancel. */
  cancel(): void {
    this.cancelled = true;
    for (const step of this.applying) step.cancel();
  }

  /** @internal The edits that have not ended. */
  unfinished(): Operation<EditResult>[] {
    return [...this.applying];
  }

  /** @internal Commits or rolls back. */
  end(rollBack: boolean): Operation<void> {
    this.check();
    saveAllSingles();
    this.open = false;
    const { core } = this;
    return this.settle(function* (progress, immediate): Job {
      if (rollBack) yield* core.rollBack(progress, immediate);
      else core.commit();
    }, rollBack);
  }

  /** Tracks one cell. Returns its block, unless that had to be captured or lies outside the world. */
  private trackCell(cell: Vector3, withOtherHalf = false): Block | undefined {
    const { core } = this;
    // The first cell that this script tracked in the section has been through every check.
    const known = core.singles.sectionAt(cell);
    if (!known || !this.open || this.cancelled) this.checkTracking();
    const block = known || this.isFree(cell) ? this.owner.dimension.getBlock(cell) : undefined;
    const before = block && readSingle(block);
    if (!before) {
      const face = withOtherHalf && block && partnerFace(specOf(block.permutation));
      this.trackRegion(Region.of(face ? [cell, across(cell, face)] : [cell]));
      return undefined;
    }
    takeOverCell(this.dimensionId, cell);
    if (known) core.singles.add(cell, before, known);
    else core.trackSingle(cell, before);
    core.tracked.requests++;
    return block;
  }

  /** Tracks cells one by one if they are few and all can be, and tells whether it did. */
  private trackFew(cells: readonly Vector3[]): boolean {
    if (cells.length > FEW_CELLS) return false;
    this.checkTracking();
    const { core, owner } = this;
    const blocks = cells.map(
      (cell) => (core.singles.sectionAt(cell) || this.isFree(cell)) && owner.dimension.getBlock(cell),
    );
    const before = blocks.map((block) => block && readSingle(block));
    if (!before.every((block) => !!block)) return false;
    cells.forEach((cell, index) => {
      takeOverCell(this.dimensionId, cell);
      core.trackSingle(cell, before[index]);
    });
    core.tracked.requests++;
    return true;
  }

  /** Whether the section of a cell lies in the world, with no operation at work in it. */
  private isFree(cell: Vector3): boolean {
    const { dimension, journal } = this.owner;
    const bounds = maskBounds(sectionOrigin(cell), FULL_MASK);
    const extent = extentOf(dimension);
    const isInWorld = inBox(extent, bounds.min) && inBox(extent, bounds.max);
    return isInWorld && !journal.state.queue.isHeld({ dimension: this.dimensionId, bounds });
  }

  private trackRegion(cells: Region): true {
    const region = this.regionOf(cells);
    const tracked = this.core.untracked(region);
    if (tracked > MAX_TRACKED_CELLS) {
      throw new TransactionError(
        `At most ${MAX_TRACKED_CELLS} cells can be tracked within one call, not ${tracked}. ${INSTEAD}`,
      );
    }
    for (const { origin, mask } of region.sections()) {
      if (isLoaded(this.owner.dimension, maskBounds(origin, mask))) continue;
      throw new TransactionError(
        `The chunk at ${origin.x} ${origin.z} is not loaded, so it cannot be tracked now. ${INSTEAD}`,
      );
    }
    this.requireFree(region.bounds);
    const capture = this.core.track(region)({ done: 0, total: 0, cancellable: false });
    if (tracked <= CELLS_ALWAYS_WITHIN_CALL) finish(capture);
    else if (!runWithinCall(capture))
      capture.throw(new TransactionError(`Tracking those cells within one call would stop the game. ${INSTEAD}`));
    return true;
  }

  private requireFree(bounds: BoundingBox | undefined): void {
    if (!this.owner.journal.state.queue.isHeld({ dimension: this.dimensionId, bounds })) return;
    throw new TransactionError(
      "Another operation is still changing those cells. Use trackBlockChangeVolumeAsync, which waits for it.",
    );
  }

  private blockAt(cell: Vector3): Block {
    const { dimension } = this.owner;
    const block = inBox(extentOf(dimension), cell) ? dimension.getBlock(cell) : undefined;
    if (block) return block;
    throw new TransactionError(`The block at ${cell.x} ${cell.y} ${cell.z} is not loaded, or lies outside the world.`);
  }

  private inOwnDimension(area: Area): Area {
    const { from, to } = (area ?? {}) as Partial<Corners>;
    const locations: readonly (Vector3 | undefined)[] = Array.isArray(area) ? area : [from, to];
    for (const location of locations)
      if (location && "dimension" in Object(location)) cellIn(this.owner.dimension, location);
    return area;
  }

  /** Compares the tracked cells now if that can be done in one call, since the caller may be about to write again. */
  private settle(then?: (progress: Progress, immediate: boolean) => Job, rollsBack = false): Operation<void> {
    const { core } = this;
    const places = [{ dimension: this.owner.dimension.id, bounds: core.bounds }, ...(rollsBack ? this.edited : [])];
    const { cells } = core.tracked;
    const isSmall = cells <= CELLS_ALWAYS_WITHIN_CALL;
    const now = cells <= MAX_TRACKED_CELLS && !this.isWaiting() && core.canKeepNow(core.tracked);
    const tracked = core.takeTracked();
    const keeping = core.keep(tracked);
    function* rest(progress: Progress): Job {
      progress.cancellable = false;
      try {
        yield* keeping;
        if (then) yield* then(progress, isSmall);
        tracked.hold?.release();
      } catch (error) {
        core.abandon(tracked);
        throw error;
      }
    }
    try {
      // This does not wait for the author's other operations, as the rest must.
      if (now && isSmall) finish(keeping);
      const isQuick = isSmall || (now && runWithinCall(keeping) && !rollsBack);
      return this.queue(places, { immediate: isQuick && !(rollsBack && this.edited.length > 0) }, rest);
    } catch (error) {
      core.abandon(tracked);
      throw error;
    }
  }

  private queue(
    areas: readonly Place[],
    options: OperationOptions & { immediate?: boolean },
    work: (progress: Progress) => Job,
  ): Operation<void> {
    const { journal, author } = this.owner;
    const step = journal.submit(author, areas, options, function* (ticket, progress): Job {
      yield* journal.state.queue.hold(ticket, areas);
      yield* work(progress);
    });
    this.steps.push(step);
    return step;
  }

  private isWaiting(): boolean {
    const running = this.owner.journal.operations(this.owner.author);
    this.steps = this.steps.filter((step) => running.includes(step));
    return this.steps.length > 0;
  }

  private regionOf(volume: Area): Region {
    const region = Region.from(volume);
    this.checkTracking();
    this.core.saveSingles();
    return region.clip(extentOf(this.owner.dimension));
  }

  private checkTracking(): void {
    this.check();
    if (this.cancelled) throw new CancelledError();
  }

  private check(): void {
    requireWorldAccess("A transaction");
    if (!this.open) throw new TransactionError("This transaction has ended. Create another.");
  }
}
