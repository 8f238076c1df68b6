import type { Dimension, Entity, Vector3 } from "@minecraft/server";
import type { Author } from "../hands/change";
import { type Edit, type EditResult, MAX_EDIT_CELLS } from "../history/edit";
import { EditTooLargeError, TransactionError } from "../history/errors";
import type { Journal } from "../history/journal";
import type { EditOptions } from "../history/requests";
import { tidySoon } from "../history/retention";
import type { Site } from "../history/work-queue";
import type { Area } from "../region/area";
import { ChunkHold } from "../runtime/chunk-hold";
import { clipToWorld } from "../runtime/extent";
import { CancelledError, finish, type Job, type Progress } from "../runtime/job";
import { requireWorldAccess } from "../runtime/privilege";
import type { Operation, OperationOptions } from "../runtime/scheduler";
import type { RelativeVolumeListBlockVolume } from "../volume/relative-volume-list";
import type { BlockLike } from "./arguments";
import { UserDefinedTransactionHandlerId } from "./handler-id";
import { CELLS_ALWAYS_WITHIN_CALL, Tracker } from "./tracker";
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

/** A transaction that is being recorded. Track cells, change them by any means, then `submit` or `discard`. */
export class PendingTransaction {
  private readonly owner: Owner;
  private readonly core: Transaction;
  private readonly tracker: Tracker;
  private open = true;
  private cancelled = false;
  /** Its steps that had not ended when it last looked. */
  private steps: Operation<unknown>[] = [];
  /** Where the edits that were applied within it take place. */
  private readonly edited: Site[] = [];
  private readonly applying = new Set<Operation<EditResult>>();

  /** @internal */
  constructor(owner: Owner, name: string) {
    requireWorldAccess("A transaction");
    this.owner = owner;
    this.core = new Transaction(owner.journal.opened(), owner.author, owner.dimension, String(name));
    this.tracker = new Tracker(owner, this.core, () => this.checkTracking());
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
    return this.tracker.trackList(locations);
  }

  /**
   * Captures a volume before it returns. Throws a `TransactionError`, having tracked none of it, if it is not all loaded
   * or has more than {@link MAX_TRACKED_CELLS} cells that are not tracked yet.
   */
  trackBlockChangeVolume(blockVolume: Area): boolean {
    return this.tracker.trackVolume(blockVolume);
  }

  /** Tracks one cell and gives it a block. If it had half a door or bed, the other half goes too. */
  setBlock(location: Vector3, block: BlockLike): void {
    this.tracker.setBlock(location, block);
  }

  /**
   * Records a change that has happened to a cell, which held `before`. In the after-event of a player's break, click or
   * placement, `before` may be left out. The change then belongs to this transaction, and is not work by hand.
   */
  recordBlockChange(location: Vector3, before?: BlockLike): void {
    this.tracker.recordChange(location, before);
  }

  /**
   * Captures a volume of any size across ticks. Wait for it before changing any cell. Its chunks stay loaded until the
   * tracked changes are committed or discarded, provided that the pack then holds no more than 200.
   */
  trackBlockChangeVolumeAsync(blockVolume: Area, options?: OperationOptions): Operation<void> {
    const region = this.tracker.regionOf(this.tracker.inOwnDimension(blockVolume));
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
    this.tracker.isStopped = true;
    tidySoon(this.owner.journal.state);
  }

  /** Takes back every change that the transaction has tracked or recorded, and forgets it. */
  rollBack(): void {
    this.owner.watch(this.end(true));
  }

  /** @internal Stops its edits and makes every further tracking call throw, which is how code that cannot be paused learns of a cancel. */
  cancel(): void {
    this.cancelled = this.tracker.isStopped = true;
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
    this.tracker.isStopped = true;
    const { core } = this;
    return this.settle(function* (progress, immediate): Job {
      if (rollBack) yield* core.rollBack(progress, immediate);
      else core.commit();
    }, rollBack);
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
    areas: readonly Site[],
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

  private checkTracking(): void {
    this.check();
    if (this.cancelled) throw new CancelledError();
  }

  private check(): void {
    requireWorldAccess("A transaction");
    if (!this.open) throw new TransactionError("This transaction has ended. Create another.");
  }
}
