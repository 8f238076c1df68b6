import { StrataError } from "../geometry/strata-error";

/** The game's console, which its typings leave out. */
declare const console: { warn(text: string): void };

/** Yielded by a job that has nothing to do until the next tick. */
export const NEXT_TICK = -1;

/**
 * Long work, written as a generator. Each `yield` lets the scheduler pause. It may give what the coming step is
 * expected to cost, in milliseconds on a dedicated server, so that the step is not started at the end of a tick.
 */
export type Job<T = void> = Generator<number | void, T, void>;

/** How far a job has come, and whether it can still be stopped. */
export interface Progress {
  done: number;
  total: number;
  cancellable: boolean;
}

/** An operation was stopped on request. */
export class CancelledError extends StrataError {
  override readonly name = "CancelledError";
  /** Set if sand that had hung over a hole fell as an edit was rolled back: how many blocks. */
  fell?: number;
  /** Set if blocks that the edit had taken out have no support or free place yet: how many. */
  waiting?: number;

  constructor() {
    super("The operation was cancelled.");
  }
}

/** Runs a job that never waits for a tick to its end. */
export function finish<T>(job: Job<T>): T {
  let step = job.next();
  while (!step.done) {
    step = step.value === NEXT_TICK ? job.throw(new Error("This work cannot finish within one call.")) : job.next();
  }
  return step.value;
}

/** How many items of a long list one step goes through. */
const ITEMS_PER_STEP = 100;

/** `flatMap` for a list that grows with the history. It sees the list as it was at the start. */
export function* flatMapInSteps<T, U>(items: readonly T[], map: (item: T) => readonly U[]): Job<U[]> {
  const mapped: U[] = [];
  for (const [index, item] of items.slice().entries()) {
    if (index % ITEMS_PER_STEP === ITEMS_PER_STEP - 1) yield 3;
    for (const each of map(item)) mapped.push(each);
  }
  return mapped;
}

/** The text of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Logs a failure in clean-up work, which is tried again later and must not hide the result of the main work. */
export function warn(what: string, error: unknown): void {
  console.warn(`[Strata] ${what}: ${messageOf(error)}`);
}

/** Does clean-up that nothing would try again later. After one failure, which it logs, it tries once more. */
export function twiceIfNeeded(what: string, cleanUp: () => void): void {
  try {
    cleanUp();
  } catch (error) {
    warn(what, error);
    cleanUp();
  }
}
