import { CancelledError } from "./job";
import type { Operation, OperationOptions } from "./scheduler";

/** Starts the next stage of some work, which gets the options to pass on. */
export type Stage = <T>(start: (options: OperationOptions) => Operation<T>) => Promise<T>;

/** Joins a known number of operations that follow each other into one, which a cancel stops at the present stage. */
export function inStages<T>(
  count: number,
  { onProgress }: OperationOptions,
  work: (stage: Stage) => Promise<T>,
): Operation<T> {
  let current: Operation<unknown> | undefined;
  let [done, cancelled] = [0, false];
  const share = (): number => (done + (current?.progress ?? 0)) / count;
  const stage: Stage = async (start) => {
    if (cancelled) throw new CancelledError();
    const started = start({ onProgress: onProgress && (() => onProgress(share())) });
    current = started;
    try {
      return await started;
    } finally {
      current = undefined;
      done++;
    }
  };
  const cancel = (): boolean => !cancelled && (cancelled = current?.cancel() === true || done < count - 1);
  return Object.defineProperty(Object.assign(work(stage), { cancel }), "progress", { get: share }) as Operation<T>;
}
