import { world } from "@minecraft/server";
import type { Task } from "../../history/actions/actions";
import type { Action, Entry, TaskAction } from "../../history/entry";
import { isInUse } from "../../history/remove-entry";
import { type JournalState, keepingEntries } from "../../history/state";
import { extentOf } from "../../runtime/extent";
import { flatMapInSteps, type Job, NEXT_TICK } from "../../runtime/job";
import { discardStructures } from "../../runtime/scratch";
import { Stepper, withStepper } from "../../runtime/stepper";
import type { PageStore } from "../page-store";
import type { Scribe } from "../scribe";
import { Books } from "./books";
import type { Ledger, Transfer } from "./ledger";

/** The name under which a repair's ledger is saved with its entry. */
export const REPAIR_TASK = "repair";

function withBooks(
  state: JournalState,
  pages: PageStore,
  entry: Entry,
  action: TaskAction,
  work: (books: Books) => Job,
): Job {
  const dimension = world.getDimension(entry.dimension);
  return withStepper(new Stepper(dimension, entry.bounds ?? extentOf(dimension), 0), (stepper) => {
    const books = new Books(pages, stepper, action.record as Ledger, () => state.entries.update([entry, {}]));
    return books.open(work(books));
  });
}

/** Undoes and redoes what repairs have done besides their blocks. */
export function repairTask(state: JournalState, scribe: Scribe): Task {
  return {
    *run(entry, action, redo, counts): Job {
      yield* scribe.catchUp();
      yield* withBooks(state, scribe.pages, entry, action, function* (books): Job {
        counts.itemsDoubled += yield* redo ? books.redo() : books.undo();
      });
    },
    forget({ record }): void {
      const { puts, takes } = record as Ledger;
      discardStructures(...puts.vault, ...takes.vault);
    },
  };
}

function dueLines(action: Action, playerId: string): Transfer[] {
  const lines = "task" in action && !action.undone ? (action.record as Ledger).takes.lines : [];
  return lines.filter(({ due, player }) => due && player === playerId);
}

/** Takes from a player who has joined the items that repairs have put back meanwhile. */
export function* collectDues(state: JournalState, pages: PageStore, playerId: string): Job {
  const owing = yield* flatMapInSteps([...state.entries.withActions], (entry) =>
    entry.actions!.flatMap((action) =>
      dueLines(action, playerId).length > 0 ? [{ entry, action: action as TaskAction }] : [],
    ),
  );
  for (const { entry, action } of owing) {
    while (isInUse(state, entry)) yield NEXT_TICK;
    function* collect(books: Books): Job {
      for (const line of dueLines(action, playerId)) {
        yield* books.take(line);
        if (!line.due) line.amount = line.held;
      }
    }
    if (entry.dropping) continue;
    yield* keepingEntries(state, [entry], withBooks(state, pages, entry, action, collect));
  }
}
