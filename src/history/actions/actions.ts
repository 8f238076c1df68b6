import type { Job } from "../../runtime/job";
import type { Action, Entry, TaskAction } from "../entry";
import { HistoryError } from "../errors";
import type { ReplayCounts } from "../replay/replay-counts";
import type { EntryStore } from "../store/entry-store";
import type { EntityLayers } from "./entity-layers";

const ACTIONS_PASSED_AT_ONCE = 100;

/** The two closures of a user-defined operation. */
export interface Handler {
  undo(data: string): void;
  redo(data: string): void;
  /** For one that listens: an undo or a redo is about to begin, or is over. Neither may throw. */
  started?(isUndo: boolean): void;
  ended?(isUndo: boolean, error?: Error): void;
}

/** Work that another part of the library does along with an edit, and can take back. */
export interface Task {
  /** A redo comes after the edit's blocks, and an undo before them. */
  run(entry: Entry, action: TaskAction, redo: boolean, counts: ReplayCounts): Job;
  /** Deletes what the record has stored. */
  forget(action: TaskAction): void;
}

/** Runs the parts of edits that are not about blocks: user-defined operations, tasks, and what they do to entities. */
export class Actions {
  readonly handlers = new Map<string, Handler>();
  readonly tasks = new Map<string, Task>();
  private readonly unkeyed = new Map<string, number>();

  constructor(
    readonly entities: EntityLayers,
    private readonly entries: () => EntryStore,
  ) {}

  /** Registers a handler under a key, or else under its number among an author's, and returns its saved name. */
  register(handler: Handler, authorId: string, key: string | undefined): string {
    if (key === undefined) this.unkeyed.set(authorId, (this.unkeyed.get(authorId) ?? 0) + 1);
    const name = key === undefined ? `${authorId}#${this.unkeyed.get(authorId)}` : `:${key}`;
    this.handlers.set(name, handler);
    return name;
  }

  /** Throws if an entry's actions could not all be run. */
  check({ id, actions = [] }: Entry): void {
    if (actions.some((action) => "handler" in action && !action.listens && !this.handlers.has(action.handler)))
      throw new HistoryError(`Edit #${id} needs a user-defined handler that is not registered. Create it first.`);
    if (actions.some((action) => "task" in action && !this.tasks.has(action.task)))
      throw new HistoryError(`Edit #${id} is a repair, which needs its log. Call HandLog.open first.`);
  }

  /** Redoes in order, or undoes in reverse, those of an entry's actions that are due and not so already. */
  *run(entry: Entry, redo: boolean, counts: ReplayCounts, isDue: (action: Action, index: number) => boolean): Job {
    const { actions = [] } = entry;
    for (let step = 0; step < actions.length; step++) {
      const index = redo ? step : actions.length - 1 - step;
      const action = actions[index];
      if (step % ACTIONS_PASSED_AT_ONCE === ACTIONS_PASSED_AT_ONCE - 1) yield;
      if (!action.undone === redo || !isDue(action, index)) continue;
      yield;
      if ("entityTag" in action) yield* this.entities.swap(action, counts);
      else if ("handler" in action) this.handlers.get(action.handler)?.[redo ? "redo" : "undo"](action.data);
      else yield* this.tasks.get(action.task)!.run(entry, action, redo, counts);
      if (!("entityTag" in action)) action.undone = !redo;
      this.entries().noteAction(entry, index);
      // An entity is saved in the tick in which it changes, or a restart would lose track of it.
      if ("entityTag" in action) this.entries().saveActions();
    }
  }

  /** Deletes what an entry's actions have stored. */
  *forget(entry: Entry): Job {
    for (const action of entry.actions ?? []) {
      yield 0.2;
      if ("entityTag" in action) this.entities.forget(action);
      if ("task" in action) this.tasks.get(action.task)?.forget(action);
    }
  }
}
