import { BoundingBoxUtils } from "../geometry/bounding-box";
import { clipToWorld } from "../runtime/extent";
import { CancelledError, finish, type Job, type Progress } from "../runtime/job";
import { requireWorldAccess } from "../runtime/privilege";
import { checkNamespace } from "../runtime/records";
import { type Operation, type OperationOptions, schedule } from "../runtime/scheduler";
import {
  type Edit,
  type EditResult,
  MAX_EDIT_CELLS,
  type Planning,
  type Query,
  type Scope,
  withPlanning,
} from "./edit";
import type { Author, EditInfo, Entry, HistoryLimits } from "./entry";
import { EditTooLargeError, HistoryError, ReplayError } from "./errors";
import { StepCounts } from "./reconcile";
import { pinning, reconcile, replay, type Replay, verify } from "./replay";
import type { EditOptions, ReplayOptions, ReplayResult, RollbackOptions, StepOptions } from "./requests";
import { clearAuthor, tidy, tidyAfter, tidySoon } from "./retention";
import { isRevertible, revertEntries } from "./reverts";
import { runEdit } from "./run-edit";
import { JournalState } from "./state";
import type { Area, Ticket } from "./work-queue";

let journals: Map<string | undefined, Journal> | undefined;

/** The history of a world: one undo and one redo stack for each author, over layers that never erase each other. */
export class Journal {
  /** @internal */
  readonly state: JournalState;
  private readonly running = new Map<Operation<unknown>, string>();

  private constructor(namespace: string | undefined) {
    this.state = new JournalState(namespace, tidy);
  }

  /**
   * This pack's journal. With a namespace it is saved in the world under that name, which no other pack may use;
   * without one it lasts until the world closes. It knows of work by hand from the first call on.
   */
  static open(namespace?: string): Journal {
    if (namespace !== undefined) checkNamespace(namespace);
    journals ??= new Map();
    if (!journals.has(namespace)) journals.set(namespace, new Journal(namespace));
    return journals.get(namespace)!;
  }

  /** How much history is kept. */
  get limits(): HistoryLimits {
    return { ...this.state.limits };
  }

  /** Changes how much history is kept, from the next edit on. */
  setLimits(limits: Partial<HistoryLimits>): void {
    const { editsPerAuthor = this.limits.editsPerAuthor, storedCells = this.limits.storedCells } = limits;
    this.state.limits = {
      editsPerAuthor: checkCount(editsPerAuthor, "editsPerAuthor"),
      storedCells: checkCount(storedCells, "storedCells"),
    };
  }

  /** Reads the index of a saved history across ticks. Every other call does that too, if it is the first. */
  load(): Operation<void> {
    return schedule(() => this.state.open());
  }

  /** Makes an edit and records it. One that fails or is cancelled rolls back before the operation rejects. */
  edit(author: Author, edit: Edit, options: EditOptions = {}): Operation<EditResult> {
    return this.visit(author, edit, options, (planning, who) => runEdit(this.state, who, edit, planning));
  }

  /** Reads the world in turn with the edits around it, so that it never sees half of one. */
  query<T>(author: Author, query: Query<T>, options: EditOptions = {}): Operation<T> {
    return this.visit(author, query, options, (planning) => query.run(planning));
  }

  /** Undoes an author's latest edits, once their earlier operations have ended. Rejects with a {@link ReplayError}. */
  undo(author: Author, options: StepOptions = {}): Operation<ReplayResult> {
    return this.step(author, "undo", options);
  }

  /** Redoes the edits that an author undid last. Rejects with a {@link ReplayError}. */
  redo(author: Author, options: StepOptions = {}): Operation<ReplayResult> {
    return this.step(author, "redo", options);
  }

  /**
   * Undoes any one edit, as a step that `author` can undo. For an edit that is undone already, `force` restores the
   * cells that its undo kept as work by hand.
   */
  revert(author: Author, id: number, options: ReplayOptions = {}): Operation<ReplayResult> {
    const { state } = this;
    return this.replaying(author, options, function* (ticket, how, done, who): Job {
      const find = (): Entry[] => state.entries.listed().filter((entry) => entry.id === id);
      const [target] = yield* holdAreas(state, ticket, find);
      if (!target) throw new HistoryError(`There is no edit #${id} in the history.`);
      if (isRevertible(state, target)) {
        yield* revertEntries(state, { author: who, name: `revert #${id}`, targets: [target] }, how);
      } else if (how.force && !state.entries.inForce(target)) {
        yield* pinning(state, [target], overrule(state, target, how));
      } else {
        throw new HistoryError(`Edit #${id} is ${state.entries.infoOf(target).state}, so it cannot be reverted.`);
      }
      done.push(target);
    });
  }

  /** Undoes the edits of the author with the id `whose`, as one step that `author` can undo. */
  rollback(author: Author, whose: string, options: RollbackOptions = {}): Operation<ReplayResult> {
    const { state } = this;
    const { since = 0, within: clip } = options;
    const box = clip?.shape.bounds;
    const meets = ({ dimension, bounds }: Entry): boolean =>
      !clip || (dimension === clip.dimension.id && !!box && !!bounds && BoundingBoxUtils.intersects(box, bounds));
    return this.replaying(author, options, function* (ticket, how, done, who): Job {
      const find = (): Entry[] =>
        state.entries.listed(whose).filter((entry) => !entry.reverts && entry.time >= since && meets(entry));
      const targets = (yield* holdAreas(state, ticket, find)).filter((entry) => isRevertible(state, entry));
      if (targets.length === 0) return;
      const name = `rollback ${targets[0].author.name}`;
      if (yield* revertEntries(state, { author: who, name, targets, clip }, how)) done.push(...targets.reverse());
    });
  }

  /** Forgets an author's history and leaves the blocks. Resolves to how many entries it held. */
  clear(author: Author): Operation<number> {
    return this.submit(author, [], {}, (_ticket, progress, who) => {
      progress.cancellable = false;
      return clearAuthor(this.state, who);
    });
  }

  /** The history, newest first; with an id, only that author's. Wait for {@link Journal.load} to spare a long tick. */
  list(authorId?: string): EditInfo[] {
    const { entries } = this.opened();
    return entries
      .listed(authorId)
      .map((entry) => entries.infoOf(entry))
      .reverse();
  }

  /** What an author can undo or redo, next first. */
  stack(author: Author, direction: "undo" | "redo"): EditInfo[] {
    const { entries } = this.opened();
    return entries
      .stack(author, direction)
      .map((entry) => entries.infoOf(entry))
      .reverse();
  }

  /** An author's operations that have not ended, oldest first. */
  operations(author: Author): Operation<unknown>[] {
    return [...this.running].flatMap(([operation, id]) => (id === author.id ? [operation] : []));
  }

  /** @internal The state, read within this call if it has not been yet. */
  opened(): JournalState {
    finish(this.state.open());
    return this.state;
  }

  /** @internal Queues work behind its author's earlier work, and tidies after it. */
  submit<T>(
    author: Author,
    areas: readonly Area[],
    { onProgress, immediate }: OperationOptions & { immediate?: boolean },
    work: (ticket: Ticket, progress: Progress, author: Author) => Job<T>,
  ): Operation<T> {
    requireWorldAccess("Editing the world or its history");
    const { state, running } = this;
    // A player may leave before the work begins, and their name can then no longer be read.
    const who = { id: author.id, name: author.name };
    let operation: Operation<T> | undefined = undefined;
    let ended = false;
    function* job(progress: Progress): Job<T> {
      let opened = false;
      try {
        return yield* state.queue.queue(who.id, areas, function* (ticket): Job<T> {
          yield* state.open();
          opened = true;
          return yield* work(ticket, progress, who);
        });
      } finally {
        progress.cancellable = false;
        if (opened && immediate) tidySoon(state);
        else if (opened) yield* tidyAfter(state);
        ended = true;
        running.delete(operation!);
      }
    }
    const queued = (progress: Progress): Job<T> => {
      const started = job(progress);
      started.next();
      return started;
    };
    operation = schedule(queued, { onProgress, eager: immediate });
    if (!ended) running.set(operation, who.id);
    return operation;
  }

  private visit<T>(
    author: Author,
    scope: Scope,
    options: EditOptions,
    work: (planning: Planning, author: Author) => Job<T>,
  ): Operation<T> {
    const { queue } = this.state;
    const limit = Math.min(checkCount(options.maxCells ?? MAX_EDIT_CELLS, "maxCells"), MAX_EDIT_CELLS);
    if (scope.estimate > limit) throw new EditTooLargeError(scope.estimate, limit);
    const areas = [{ dimension: scope.dimension.id, bounds: clipToWorld(scope.dimension, scope.bounds) }];
    return this.submit(author, areas, options, function* (ticket, progress, who): Job<T> {
      yield* queue.hold(ticket, areas);
      return yield* withPlanning(scope, limit, progress, (planning) => work(planning, who));
    });
  }

  private step(author: Author, direction: "undo" | "redo", options: StepOptions): Operation<ReplayResult> {
    const { state } = this;
    const count = checkCount(options.count ?? 1, "count");
    return this.replaying(author, options, function* (ticket, how, done, who): Job<ReplayResult["end"]> {
      while (done.length < count) {
        how.progress.cancellable = true;
        const [entry] = yield* holdAreas(state, ticket, () => state.entries.stack(who, direction).slice(-1));
        if (!entry) return (direction === "undo" && state.entries.trimmed(who)) || "empty";
        yield* replay(state, entry, direction, how);
        done.push(entry);
      }
      return undefined;
    });
  }

  private replaying(
    author: Author,
    options: StepOptions,
    work: (ticket: Ticket, how: Replay, done: Entry[], author: Author) => Job<ReplayResult["end"] | void>,
  ): Operation<ReplayResult> {
    const { state } = this;
    return this.submit(author, [], options, function* (ticket, progress, who): Job<ReplayResult> {
      const how = { force: options.force === true, immediate: options.immediate, counts: new StepCounts(), progress };
      const done: Entry[] = [];
      const infos = (): EditInfo[] => done.map((entry) => state.entries.infoOf(entry));
      try {
        const end = (yield* work(ticket, how, done, who)) ?? undefined;
        return { edits: infos(), cells: how.counts.cells, kept: how.counts.kept, end };
      } catch (error) {
        const refused = error instanceof HistoryError || error instanceof CancelledError;
        throw refused && done.length === 0 ? error : new ReplayError(infos(), error);
      }
    });
  }
}

function checkCount(value: number, name: string): number {
  if (Number.isInteger(value) && value >= 1) return value;
  throw new RangeError(`${name} must be a whole number of at least 1, not ${value}.`);
}

/** Waits for the areas of some entries. They are chosen again afterwards, since the wait may have changed the history. */
function* holdAreas(state: JournalState, ticket: Ticket, choose: () => Entry[]): Job<Entry[]> {
  for (let chosen = choose(); ;) {
    yield* state.queue.hold(
      ticket,
      chosen.flatMap((entry) => state.entries.editsUnder(entry)),
    );
    const now = choose();
    if (now.length === chosen.length && now.every((entry, index) => entry === chosen[index])) return now;
    chosen = now;
  }
}

function* overrule(state: JournalState, entry: Entry, how: Replay): Job {
  for (const edit of state.entries.editsUnder(entry)) yield* verify(state, edit);
  how.progress.cancellable = false;
  yield* reconcile(state, entry, how);
}
