import type { Dimension, Entity, Vector3 } from "@minecraft/server";
import type { Author } from "../hands/change";
import type { Edit, EditResult, Query } from "../history/edit";
import { TransactionError } from "../history/errors";
import { stackOf } from "../history/in-force";
import { Journal } from "../history/journal";
import type { EditOptions, ReplayResult, StepOptions } from "../history/requests";
import type { Area } from "../region/area";
import { warn } from "../runtime/job";
import { requireWorldAccess } from "../runtime/privilege";
import type { Operation, OperationOptions } from "../runtime/scheduler";
import { type BlockLike, type TransactionManagerOptions, warnOfMistakes } from "./arguments";
import { UserDefinedTransactionHandlerId } from "./handler-id";
import { type EntityOperationType, type Owner, PendingTransaction } from "./pending-transaction";
import { runTransaction, type TransactionBody } from "./run-transaction";
import { type TransactionEvent, TransactionHandler } from "./transaction-handler";

/** The most cells that `undo` and `redo` finish before they return. */
const IMMEDIATE_CELLS = 32_768;
const CELLS_PER_SECTION = 16 ** 3;

let managers = 0;

/** The Editor's undo and redo, for an ordinary world. */
export class TransactionManager {
  /** The journal that holds this manager's transactions, and those of the pack's others with its namespace. */
  readonly journal: Journal;
  /** The author of this manager's transactions in the journal. */
  readonly author: Author;
  private readonly owner: Owner;
  private readonly unawaited = new Set<Promise<unknown>>();
  /** The transactions of `run` whose bodies have begun and not ended. */
  private readonly bodies: PendingTransaction[] = [];
  /** The transactions of `createPendingTransaction` that had not ended when the last was made. */
  private pending: PendingTransaction[] = [];
  private current?: PendingTransaction;

  constructor(dimension: Dimension, options?: TransactionManagerOptions) {
    requireWorldAccess("new TransactionManager");
    if (typeof dimension?.id !== "string") throw new TypeError("A TransactionManager needs a Dimension.");
    const { namespace, author } = options ?? {};
    if (options) warnOfMistakes(options);
    this.journal = Journal.open(namespace ?? undefined);
    this.author = author
      ? { id: author.id, name: author.name }
      : { id: namespace ? dimension.id : `manager ${++managers}`, name: namespace ?? "script" };
    this.owner = { journal: this.journal, author: this.author, dimension, watch: (operation) => this.watch(operation) };
  }

  /** Opens a transaction. Returns false if one is open. */
  openTransaction(name: string): boolean {
    if (this.current?.isValid()) return false;
    this.current = new PendingTransaction(this.owner, name);
    return true;
  }

  /** Puts the open transaction on the undo stack and clears the redo stack. Returns false if none is open. */
  commitOpenTransaction(): boolean {
    return this.withOpen((transaction) => transaction.submit());
  }

  /** Forgets the open transaction and leaves the blocks as they are. Returns false if none is open. */
  discardOpenTransaction(): boolean {
    return this.withOpen((transaction) => transaction.discard());
  }

  /** Takes back the changes of the open transaction and forgets it. Returns false if none is open. */
  rollBackOpenTransaction(): boolean {
    return this.withOpen((transaction) => transaction.rollBack());
  }

  /** Tracks the box between two corners. Like every tracking call, it returns false if no transaction is open. */
  trackBlockChangeArea(from: Vector3, to: Vector3): boolean {
    return this.withOpen((transaction) => transaction.trackBlockChangeArea(from, to));
  }

  /** Tracks some cells. */
  trackBlockChangeList(locations: Vector3[]): boolean {
    return this.current?.isValid() ? this.current.trackBlockChangeList(locations) : false;
  }

  /** Tracks one cell and gives it a block, in the transaction that is under way. Throws if there is none. */
  setBlock(location: Vector3, block: BlockLike): void {
    this.required().setBlock(location, block);
  }

  /** {@link PendingTransaction.recordBlockChange}, in the transaction that is under way. Throws if there is none. */
  recordBlockChange(location: Vector3, before?: BlockLike): void {
    this.required().recordBlockChange(location, before);
  }

  /** Tracks any area, as it is now. See {@link PendingTransaction.trackBlockChangeVolume} for the limits. */
  trackBlockChangeVolume(blockVolume: Area): boolean {
    return this.withOpen((transaction) => transaction.trackBlockChangeVolume(blockVolume));
  }

  /** Tracks the cells of a compound volume, without its holes. */
  trackBlockChangeCompoundBlockVolume(compoundBlockVolume: Area): boolean {
    return this.trackBlockChangeVolume(compoundBlockVolume);
  }

  /** Tracks the cells of a selection. */
  trackBlockChangeSelection(selection: Area): boolean {
    return this.trackBlockChangeVolume(selection);
  }

  /** Tracks a volume that is large or not loaded, across ticks. Throws if no transaction is under way. */
  trackBlockChangeVolumeAsync(blockVolume: Area, options?: OperationOptions): Operation<void> {
    return this.required().trackBlockChangeVolumeAsync(blockVolume, options);
  }

  /** Records the tracked changes and keeps the transaction open. Returns the number of tracking calls. */
  commitTrackedChanges(): number {
    return this.current?.isValid() ? this.current.commitTrackedChanges() : 0;
  }

  /** Stops tracking without recording, and keeps the transaction open. Returns the number of tracking calls. */
  discardTrackedChanges(): number {
    return this.current?.isValid() ? this.current.discardTrackedChanges() : 0;
  }

  /** Records that an entity has just been created, or is about to be removed. Returns false if it was not recorded. */
  addEntityOperation(entity: Entity, type: EntityOperationType): boolean {
    return this.current?.isValid() ? this.current.addEntityOperation(entity, type) : false;
  }

  /**
   * Registers the closures for user-defined operations. A saved history finds them again after a restart by `key`, or
   * without one by the order in which the handlers of this manager's author are created.
   */
  createUserDefinedTransactionHandler(
    undoClosure: (data: string) => void,
    redoClosure: (data: string) => void,
    key?: string,
  ): UserDefinedTransactionHandlerId {
    if (typeof undoClosure !== "function" || typeof redoClosure !== "function") {
      throw new TypeError("A handler needs two functions: one to undo and one to redo.");
    }
    const handler = { undo: undoClosure, redo: redoClosure };
    return new UserDefinedTransactionHandlerId(
      this.journal.state.actions.register(handler, this.author.id, key ?? undefined),
    );
  }

  /** Adds a user-defined operation to the transaction that is under way. Throws if there is none. */
  addUserDefinedOperation(
    transactionHandlerId: UserDefinedTransactionHandlerId,
    operationData: string,
    operationName?: string,
  ): void {
    this.required().addUserDefinedOperation(transactionHandlerId, operationData, operationName);
  }

  /** Starts a transaction of its own. Any number can be pending at once. */
  createPendingTransaction(name: string): PendingTransaction {
    const transaction = new PendingTransaction(this.owner, name);
    this.pending = [...this.pending.filter((other) => other.isValid()), transaction];
    return transaction;
  }

  /**
   * Registers a handler, whose `onEvent` hears of each undo and redo of the transactions that are submitted with it. A
   * saved history finds it again after a restart by `key`, or without one by the order of its author's handlers.
   */
  registerTransactionHandler(onEvent?: (event: TransactionEvent) => void, key?: string): TransactionHandler {
    return new TransactionHandler(this.journal.state.actions, this.author.id, onEvent, key ?? undefined);
  }

  /** Runs code as one transaction, which is rolled back if the code throws or the operation is cancelled. */
  run(name: string, body: TransactionBody, options?: OperationOptions): Operation<void> {
    options ??= {};
    if (typeof body !== "function") throw new TypeError("run needs a function, which it gives the transaction.");
    return runTransaction(new PendingTransaction(this.owner, name), body, options ?? {}, this.bodies);
  }

  /**
   * Makes an edit, such as a `fillEdit`. It loads chunks, and rolls back on a throw or a cancel. It is a transaction of
   * its own, unless the body of a `run` of this manager is under way: then it is part of that one.
   */
  apply(edit: Edit, options?: EditOptions): Operation<EditResult> {
    const within = this.bodies.findLast((transaction) => transaction.isValid());
    return within ? within.apply(edit, options) : this.journal.edit(this.author, edit, options);
  }

  /** Takes a reading, such as a `copyQuery`, after this manager's earlier work. */
  query<T>(query: Query<T>, options?: EditOptions): Operation<T> {
    return this.journal.query(this.author, query, options);
  }

  /** Undoes the last transaction: before it returns for up to 32,768 loaded cells, and otherwise across ticks. */
  undo(): void {
    this.watch(this.undoAsync({ immediate: this.isSmall("undo") }));
  }

  /** Redoes the last transaction that was undone, in the same way. */
  redo(): void {
    this.watch(this.redoAsync({ immediate: this.isSmall("redo") }));
  }

  /** Undoes across ticks, and tells what it did. With `approve`, a small step is made as soon as it is approved. */
  undoAsync(options?: StepOptions): Operation<ReplayResult> {
    return this.step("undo", options);
  }

  /** Redoes across ticks, and tells what it did. */
  redoAsync(options?: StepOptions): Operation<ReplayResult> {
    return this.step("redo", options);
  }

  /** How many transactions can be undone. */
  undoSize(): number {
    return this.journal.stack(this.author, "undo").length;
  }

  /** How many transactions can be redone. */
  redoSize(): number {
    return this.journal.stack(this.author, "redo").length;
  }

  /** Whether an edit, a commit, an undo or a redo is still running. The body of a `run` does not count. */
  isBusy(): boolean {
    return this.journal.operations(this.author).length > 0;
  }

  /** Resolves when nothing is running. Rejects if an `undo`, `redo` or commit that it waits for fails. */
  async whenIdle(): Promise<void> {
    const unawaited = Promise.allSettled(this.unawaited);
    while (this.isBusy()) await Promise.allSettled(this.journal.operations(this.author));
    for (const result of await unawaited) if (result.status === "rejected") throw result.reason;
  }

  /** Between an approval and its step, players must have no tick in which to mine a block or drop an item. */
  private step(direction: "undo" | "redo", options?: StepOptions): Operation<ReplayResult> {
    const atOnce = options?.approve && (options.count ?? 1) === 1 && this.isSmall(direction);
    if (!atOnce) return this.journal[direction](this.author, options);
    try {
      return this.journal[direction](this.author, { ...options, immediate: true });
    } catch (error) {
      return Object.assign(Promise.reject(error), { progress: 0, cancel: () => false });
    }
  }

  private isSmall(direction: "undo" | "redo"): boolean {
    requireWorldAccess(direction);
    const { entries, sections } = this.journal.opened();
    const next = stackOf(entries, this.author, direction).next().value;
    if (!next) return true;
    // An interrupted edit never finished counting its cells, so its sections are taken to be full.
    const counted = next.cells > 0 && next.status !== "interrupted";
    return (counted ? next.cells : sections.sectionsOf(next.id).size * CELLS_PER_SECTION) <= IMMEDIATE_CELLS;
  }

  private watch(operation: Operation<unknown>): void {
    this.unawaited.add(operation);
    const forget = (): boolean => this.unawaited.delete(operation);
    operation.then(forget, (error: unknown) => {
      forget();
      warn("A transaction could not be finished", error);
    });
  }

  private withOpen(use: (transaction: PendingTransaction) => unknown): boolean {
    if (!this.current?.isValid()) return false;
    use(this.current);
    return true;
  }

  /** The open transaction, or else that of the `run` whose body is under way, or else the newest pending one. */
  private required(): PendingTransaction {
    if (this.current?.isValid()) return this.current;
    const other = [...this.pending, ...this.bodies].findLast((transaction) => transaction.isValid());
    if (other) return other;
    throw new TransactionError("No transaction is open. Call openTransaction first.");
  }
}
