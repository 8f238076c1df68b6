import { type Dimension, type Vector3, world } from "@minecraft/server";
import { toCell } from "../geometry/cell";
import type { Author } from "../hands/change";
import { clipToWorld } from "../runtime/extent";
import type { Fence } from "../runtime/fence";
import { CancelledError, finish, flatMapInSteps, type Job, type Progress } from "../runtime/job";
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
import { editsAt } from "./edits-at";
import type { EditInfo, Entry, HistoryLimits } from "./entry";
import { EditTooLargeError, HistoryError, ReplayError } from "./errors";
import type { Gate } from "./gate";
import { infoOf, stackOf, targetsOf, wholeOf } from "./in-force";
import { stateOf, watchSavedJournals } from "./open-states";
import { ReplayCounts } from "./replay/replay-counts";
import { type Ending, overrideOne, rollBackAuthor, type ReplayRequest, goThroughStack } from "./replay/requests";
import type {
  ClearOptions,
  EditOptions,
  ListOptions,
  ReplayOptions,
  ReplayResult,
  RollbackOptions,
  StepOptions,
} from "./requests";
import { clearAuthor, tidyAfter, tidySoon } from "./retention";
import { type Part, runEdit } from "./run-edit";
import { type JournalState, keepingEntries } from "./state";
import type { Site, Ticket } from "./work-queue";

let journals: Map<string | undefined, Journal> | undefined;

// An undo must know of all work by hand since its edit, however late the pack first asks for its journal.
world.afterEvents.worldLoad.subscribe(watchSavedJournals);

/** The history of a world: one undo and one redo stack for each author, over layers that never erase each other. */
export class Journal {
  /** @internal */
  readonly state: JournalState;
  /** @internal */
  gate?: Gate;
  private readonly running = new Map<Operation<unknown>, string>();

  private constructor(namespace: string | undefined) {
    this.state = stateOf(namespace);
    this.state.wanted = true;
  }

  /**
   * This pack's journal. With a namespace it is saved in the world under that name, apart from any other pack's;
   * without one it lasts until the world closes.
   */
  static open(namespace?: string): Journal {
    if (namespace !== undefined) checkNamespace(namespace);
    journals ??= new Map();
    if (!journals.has(namespace)) journals.set(namespace, new Journal(namespace));
    return journals.get(namespace)!;
  }

  /** How much history is kept. The default for `storedCells` depends on the device, and is known once it has loaded. */
  get limits(): HistoryLimits {
    return this.state.limits;
  }

  /** Changes how much history is kept, from the next edit on. */
  setLimits(limits: Partial<HistoryLimits>): void {
    const chosen = { ...this.state.chosenLimits };
    for (const name of ["editsPerAuthor", "storedCells"] as const)
      if (limits[name] !== undefined) chosen[name] = checkCount(limits[name], name);
    this.state.chosenLimits = chosen;
  }

  /** Reads the index of a saved history across ticks. Every other call does that too, if it is the first. */
  load(): Operation<void> {
    return schedule(() => this.state.open());
  }

  /** Makes an edit and records it. One that fails or is cancelled rolls back before the operation rejects. */
  edit(author: Author, edit: Edit, options?: EditOptions): Operation<EditResult> {
    return this.visit(author, edit, options ?? {}, (planning, who) =>
      runEdit(this.state, who, this.gated(who, edit), planning),
    );
  }

  /** @internal Makes an edit as part of a transaction. */
  editPart(author: Author, edit: Edit, options: EditOptions, part: Part): Operation<EditResult> {
    return this.visit(author, edit, options, (planning, who) =>
      runEdit(this.state, who, this.gated(who, edit), planning, part),
    );
  }

  /** Reads the world in turn with the edits around it, so that it never sees half of one. */
  query<T>(author: Author, query: Query<T>, options?: EditOptions): Operation<T> {
    return this.visit(author, query, options ?? {}, (planning, who) =>
      (this.gate?.query(who, query) ?? query).run(planning),
    );
  }

  /** Undoes an author's latest edits, once their earlier operations have ended. Rejects with a {@link ReplayError}. */
  undo(author: Author, options?: StepOptions): Operation<ReplayResult> {
    return this.step(author, "undo", options ?? {});
  }

  /** Redoes the edits that an author undid last. Rejects with a {@link ReplayError}. */
  redo(author: Author, options?: StepOptions): Operation<ReplayResult> {
    return this.step(author, "redo", options ?? {});
  }

  /**
   * Undoes any one edit, as an entry that `author` can undo. For an edit that is undone already, `force` takes back the
   * cells that its undo had to keep.
   */
  revert(author: Author, id: number, options?: ReplayOptions): Operation<ReplayResult> {
    return this.replaying(author, options ?? {}, (request) => overrideOne(request, id, "revert"));
  }

  /** The opposite of {@link Journal.revert}: brings back any one edit that is undone or reverted, however long ago. */
  restore(author: Author, id: number, options?: ReplayOptions): Operation<ReplayResult> {
    return this.replaying(author, options ?? {}, (request) => overrideOne(request, id, "restore"));
  }

  /** Undoes the edits of the author with the id `whose`, as one entry that `author` can undo. */
  revertAll(author: Author, whose: string, options?: RollbackOptions): Operation<ReplayResult> {
    options ??= {};
    return this.replaying(author, options, (request) => rollBackAuthor(request, whose, options));
  }

  /** @deprecated Use {@link Journal.revertAll}, which cannot be mistaken for a transaction's `rollBack`. */
  rollback(author: Author, whose: string, options?: RollbackOptions): Operation<ReplayResult> {
    return this.revertAll(author, whose, options ?? {});
  }

  /** Forgets an author's history and leaves the blocks. Resolves to how many entries their stacks held. */
  clear(author: Author, options?: ClearOptions): Operation<number> {
    const { keep = false } = options ?? {};
    return this.submit(author, [], {}, (_ticket, progress, who) => {
      progress.cancellable = false;
      return clearAuthor(this.state, who, keep);
    });
  }

  /** The history, newest first; with an id, only that author's. Wait for {@link Journal.load} to spare a long tick. */
  list(authorId?: string, options?: ListOptions): EditInfo[] {
    const { all = false, whole = false, skip = 0, limit = Infinity } = options ?? {};
    const { entries } = this.opened();
    const listed = entries.listed(authorId ?? undefined);
    const infos: EditInfo[] = [];
    for (let index = listed.length - 1, passed = 0; index >= 0 && infos.length < limit; index--) {
      if (whole && wholeOf(entries, listed[index]) !== listed[index]) continue;
      if ((all || !listed[index].retired) && passed++ >= skip) infos.push(infoOf(entries, listed[index], all));
    }
    return infos;
  }

  /** How many entries {@link Journal.list} gives with `all`. */
  size(authorId?: string, options?: Pick<ListOptions, "whole">): number {
    const { whole = false } = options ?? {};
    const { entries } = this.opened();
    const listed = entries.listed(authorId ?? undefined);
    const joined = whole ? listed.filter(({ joins }) => joins) : [];
    return joined.reduce((size, entry) => size - targetsOf(entries, entry).length, listed.length);
  }

  /** One entry, as {@link Journal.list} gives it with `all`. */
  get(id: number): EditInfo | undefined {
    const { entries } = this.opened();
    const entry = entries.get(id);
    return entry && !entry.dropping && entry.status !== "tracking" ? infoOf(entries, entry, true) : undefined;
  }

  /** Everyone who has an entry in the history, or had one that has aged out. */
  authors(): Author[] {
    return this.opened()
      .entries.authors()
      .map((author) => ({ ...author }));
  }

  /** The edits that changed the block at a place, newest first. */
  editsAt(dimension: Dimension, location: Vector3): Operation<EditInfo[]> {
    const cell = toCell(location);
    return schedule(() => editsAt(this.state, dimension.id, cell));
  }

  /** What an author can undo or redo, next first. */
  stack(author: Author, direction: "undo" | "redo"): EditInfo[] {
    const { entries } = this.opened();
    return Array.from(stackOf(entries, author, direction), (entry) => infoOf(entries, entry));
  }

  /** @internal The first of those, without a look at the others. */
  next(author: Author, direction: "undo" | "redo"): EditInfo | undefined {
    const { entries } = this.opened();
    const { value } = stackOf(entries, author, direction).next();
    return value ? infoOf(entries, value) : undefined;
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
    areas: readonly Site[],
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

  private gated(author: Author, edit: Edit): Edit {
    return this.gate?.edit(author, edit) ?? edit;
  }

  private visit<T>(
    author: Author,
    scope: Scope,
    options: EditOptions,
    work: (planning: Planning, author: Author) => Job<T>,
  ): Operation<T> {
    const { state } = this;
    const { queue } = state;
    const limit = Math.min(checkCount(options.maxCells ?? MAX_EDIT_CELLS, "maxCells"), MAX_EDIT_CELLS);
    if (scope.estimate > limit) throw new EditTooLargeError(scope.estimate, limit);
    const areas = [
      { dimension: scope.dimension.id, bounds: clipToWorld(scope.dimension, scope.bounds) },
      ...(scope.alsoReads?.(this.state) ?? []),
    ];
    return this.submit(author, areas, options, function* (ticket, progress, who): Job<T> {
      yield* queue.hold(ticket, areas);
      return yield* withPlanning(state, scope, limit, progress, (planning) => work(planning, who));
    });
  }

  private step(author: Author, direction: "undo" | "redo", options: StepOptions): Operation<ReplayResult> {
    const count = checkCount(options.count ?? 1, "count");
    const { approve } = options;
    if (approve && typeof approve !== "function") throw new TypeError("approve must be a function.");
    return this.replaying(author, options, (request) => goThroughStack(request, direction, count, approve));
  }

  private replaying(
    author: Author,
    options: StepOptions,
    work: (request: ReplayRequest) => Job<Ending>,
  ): Operation<ReplayResult> {
    const { state, gate } = this;
    return this.submit(author, [], options, function* (ticket, progress, who): Job<ReplayResult> {
      const byType = !!(options.byType || options.approve);
      const { immediate, keepOwnWork: keepsOwnWork } = options;
      const fenceIn = (dimension: string): Fence | undefined => gate?.limitsOf(who, dimension);
      const how = {
        fenceIn,
        force: options.force === true,
        keepsOwnWork,
        immediate,
        counts: new ReplayCounts(byType),
        progress,
      };
      const done: Entry[] = [];
      const infos = (): Job<EditInfo[]> => flatMapInSteps(done, (entry) => [infoOf(state.entries, entry)]);
      try {
        const step = work({ state, gate, author: who, ticket, how, done, defers: options.deferToOthers === true });
        const ending = yield* byType ? keepingEntries(state, [], how.counts.withBlocks(step)) : step;
        return { edits: yield* infos(), ...how.counts.result(), ...ending };
      } catch (error) {
        const refused = error instanceof HistoryError || error instanceof CancelledError;
        throw refused && done.length === 0 ? error : new ReplayError(yield* infos(), error);
      }
    });
  }
}

function checkCount(value: number, name: string): number {
  if (Number.isInteger(value) && value >= 1) return value;
  throw new RangeError(`${name} must be a whole number of at least 1, not ${value}.`);
}
