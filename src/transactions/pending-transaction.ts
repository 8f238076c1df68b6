import type { Dimension, Entity, Vector3 } from "@minecraft/server";
import { InvalidCoordinateError } from "../geometry/cell";
import type { Author } from "../hands/change";
import { type Edit, type EditResult, MAX_EDIT_CELLS } from "../history/edit";
import { EditTooLargeError, TransactionError } from "../history/errors";
import type { Journal } from "../history/journal";
import type { EditOptions } from "../history/requests";
import { tidySoon } from "../history/retention";
import type { Area as Place } from "../history/work-queue";
import type { Area } from "../region/area";
import { maskBounds } from "../region/mask";
import { Region } from "../region/region";
import { ChunkHold } from "../runtime/chunk-hold";
import { isLoaded } from "../runtime/chunk-loader";
import { clipToWorld, extentOf } from "../runtime/extent";
import { CancelledError, finish, type Job, type Progress } from "../runtime/job";
import { requireWorldAccess } from "../runtime/privilege";
import type { Operation, OperationOptions } from "../runtime/scheduler";
import { UserDefinedTransactionHandlerId } from "./handler-id";
import { MAX_TRACKED_CELLS, Transaction } from "./transaction";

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

  /** Tracks some cells. */
  trackBlockChangeList(locations: Vector3[]): boolean {
    if (typeof locations?.[Symbol.iterator] !== "function") {
      throw new InvalidCoordinateError("locations must be a list of { x, y, z }.");
    }
    return this.trackBlockChangeVolume(Region.of(locations));
  }

  /**
   * Captures a volume before it returns. Throws a `TransactionError`, having tracked none of it, if it is not all loaded
   * or has more than {@link MAX_TRACKED_CELLS} cells that are not tracked yet.
   */
  trackBlockChangeVolume(blockVolume: Area): boolean {
    const region = this.regionOf(blockVolume);
    const { dimension, journal } = this.owner;
    const instead = "Use trackBlockChangeVolumeAsync, or TransactionManager.apply.";
    const tracked = this.core.untracked(region);
    if (tracked > MAX_TRACKED_CELLS) {
      throw new TransactionError(
        `At most ${MAX_TRACKED_CELLS} cells can be tracked within one call, not ${tracked}. ${instead}`,
      );
    }
    for (const { origin, mask } of region.sections()) {
      if (isLoaded(dimension, maskBounds(origin, mask))) continue;
      throw new TransactionError(
        `The chunk at ${origin.x} ${origin.z} is not loaded, so it cannot be tracked now. ${instead}`,
      );
    }
    if (journal.state.queue.isHeld({ dimension: dimension.id, bounds: region.bounds })) {
      throw new TransactionError(
        "Another operation is still changing those cells. Use trackBlockChangeVolumeAsync, which waits for it.",
      );
    }
    finish(this.core.track(region)({ done: 0, total: 0, cancellable: false }));
    return true;
  }

  /**
   * Captures a volume of any size across ticks. Wait for it before changing any cell. Its chunks stay loaded until the
   * tracked changes are committed or discarded, provided that the pack then holds no more than 200.
   */
  trackBlockChangeVolumeAsync(blockVolume: Area, options: OperationOptions = {}): Operation<void> {
    const region = this.regionOf(blockVolume);
    if (region.size > MAX_EDIT_CELLS) throw new EditTooLargeError(region.size, MAX_EDIT_CELLS);
    const { dimension } = this.owner;
    const hold = (this.core.tracked.hold ??= new ChunkHold(dimension));
    const capture = this.core.track(region);
    return this.queue([{ dimension: dimension.id, bounds: region.bounds }], options, function* (progress): Job {
      yield* hold.add(region.sections());
      yield* capture(progress);
    });
  }

  /** Makes an edit, such as a `fillEdit`, as part of this transaction. One that fails takes back only itself. */
  apply(edit: Edit, options: EditOptions = {}): Operation<EditResult> {
    this.check();
    if (this.cancelled) throw new CancelledError();
    const step = this.owner.journal.editPart(this.owner.author, edit, options, this.core);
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
  ): void {
    this.check();
    if (
      !this.owner.journal.state.actions.handlers.has(transactionHandlerId?.key) ||
      typeof operationData !== "string"
    ) {
      throw new TransactionError("An operation needs a string and an id from createUserDefinedTransactionHandler.");
    }
    this.core.addAction({ handler: transactionHandlerId.key, data: operationData, name: operationName });
  }

  /** Records the tracked changes and puts the transaction on the undo stack. */
  submit(): void {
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
    this.open = false;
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
    const immediate = core.tracked.cells <= MAX_TRACKED_CELLS;
    const now = immediate && !this.isWaiting() && core.canKeepNow(core.tracked);
    const tracked = core.takeTracked();
    function* rest(progress: Progress): Job {
      progress.cancellable = false;
      try {
        if (!now) yield* core.keep(tracked);
        if (then) yield* then(progress, immediate);
        tracked.hold?.release();
      } catch (error) {
        core.abandon(tracked);
        throw error;
      }
    }
    try {
      // This does not wait for the author's other operations, as the rest must.
      if (now) finish(core.keep(tracked));
      return this.queue(places, { immediate: immediate && !(rollsBack && this.edited.length > 0) }, rest);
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
    this.check();
    if (this.cancelled) throw new CancelledError();
    return region.clip(extentOf(this.owner.dimension));
  }

  private check(): void {
    requireWorldAccess("A transaction");
    if (!this.open) throw new TransactionError("This transaction has ended. Create another.");
  }
}
