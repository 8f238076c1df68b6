import type { Job } from "../../runtime/job";
import type { Entry } from "../entry";
import type { Actions } from "./actions";

/** Runs the undo or redo of an entry, and tells the handlers that listen to its edits when that starts and ends. */
export function* announcing({ handlers }: Actions, edits: readonly Entry[], isUndo: boolean, job: Job): Job {
  const listeners = edits.flatMap(({ actions = [] }) =>
    actions.flatMap((action) => ("handler" in action && action.listens && handlers.get(action.handler)) || []),
  );
  for (const listener of listeners) listener.started?.(isUndo);
  try {
    yield* job;
  } catch (error) {
    for (const listener of listeners)
      listener.ended?.(isUndo, error instanceof Error ? error : new Error(String(error)));
    throw error;
  }
  for (const listener of listeners) listener.ended?.(isUndo);
}
