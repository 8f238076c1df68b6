import { RollbackFailedError } from "../history/errors";
import { CancelledError, type Job, warn } from "../runtime/job";
import { type Operation, type OperationOptions, schedule } from "../runtime/scheduler";
import type { PendingTransaction } from "./pending-transaction";

/**
 * Code that tracks and changes blocks. It may be plain, async, or a generator, which is spread across ticks and may
 * yield the share that it has done.
 */
export type TransactionBody = (
  transaction: PendingTransaction,
) => void | Promise<void> | Generator<number | void, void, void>;

/** The most that a body can report, since its commit is still to come. */
const MOST_BEFORE_COMMIT = 0.99;

function* goThroughStack(
  steps: Generator<number | void, void, void>,
  report: (share: number) => void,
  enter: () => void,
): Job {
  for (const share of steps) {
    if (typeof share === "number" && share >= 0) report(Math.min(share, MOST_BEFORE_COMMIT));
    yield;
    enter();
  }
}

/**
 * Runs a body from the next tick, and commits its transaction. After a throw or a cancel, it rolls that back. While
 * the body runs, its transaction is in `bodies`, of which the last is the one whose body was entered last.
 */
export function runTransaction(
  transaction: PendingTransaction,
  body: TransactionBody,
  { onProgress }: OperationOptions,
  bodies: PendingTransaction[],
): Operation<void> {
  let pending: Promise<void> | undefined;
  let cancelled = false;
  let running = true;
  let share = 0;
  const leave = (): void => {
    if (bodies.includes(transaction)) bodies.splice(bodies.indexOf(transaction), 1);
  };
  const enter = (): void => {
    leave();
    bodies.push(transaction);
  };
  function* start(): Job {
    enter();
    const started = body(transaction);
    if (started instanceof Promise) pending = started;
    else if (started && typeof started.next === "function")
      yield* goThroughStack(started, (done) => (share = done), enter);
  }
  const steps = schedule(start, { onProgress: onProgress && (() => onProgress(share)) });

  async function complete(): Promise<void> {
    try {
      await steps;
      // An async body cannot be stopped from outside, so a cancel takes effect at its next tracking call or its end.
      await pending;
      leave();
      await Promise.all(transaction.unfinished());
      if (cancelled) throw new CancelledError();
    } catch (error) {
      running = false;
      leave();
      transaction.cancel();
      try {
        if (transaction.isValid()) await transaction.end(true);
      } catch (second) {
        throw new RollbackFailedError(error, second);
      }
      throw error;
    }
    running = false;
    if (transaction.isValid()) await transaction.end(false);
    share = 1;
    try {
      onProgress?.(share);
    } catch (error) {
      warn("A progress callback failed", error);
    }
  }

  const cancel = (): boolean => {
    if (!running || cancelled) return false;
    steps.cancel();
    transaction.cancel();
    return (cancelled = true);
  };
  const operation = Object.assign(complete(), { cancel });
  return Object.defineProperty(operation, "progress", { get: () => share }) as Operation<void>;
}
