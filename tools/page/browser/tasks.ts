import type { OnProgress } from "../../convert/convert-build";
import type { Answer, Outcome, Task } from "./messages";

/** The build puts the worker's script in. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
const STOPPED: Outcome = { kind: "stopped" };

let last: Promise<unknown> = Promise.resolve();

/** Runs a task after those before it, so that a phone needs the memory for only one. */
export function perform(task: Task, onProgress?: OnProgress, signal?: AbortSignal): Promise<Outcome> {
  const outcome = last.then(() => (signal?.aborted ? STOPPED : inWorker(task, onProgress, signal)));
  last = outcome;
  // One that is stopped while it waits ends at once.
  const stopped = new Promise<Outcome>((resolve) => signal?.addEventListener("abort", () => resolve(STOPPED)));
  return Promise.race([outcome, stopped]);
}

/** Each task has a worker of its own, which can be stopped at any moment and takes its memory with it. */
function inWorker(task: Task, onProgress?: OnProgress, signal?: AbortSignal): Promise<Outcome> {
  return new Promise<Outcome>((resolve) => {
    const worker = new Worker(workerUrl);
    const end = (outcome: Outcome): void => {
      worker.terminate();
      resolve(outcome);
    };
    worker.onmessage = ({ data }: MessageEvent<Answer>) =>
      data.kind === "progress" ? onProgress?.(data.stage, data.share) : end(data);
    worker.onerror = ({ message }) => end(failed(message));
    signal?.addEventListener("abort", () => end(STOPPED));
    worker.postMessage(task);
  }).catch((error: unknown) => failed(String(error)));
}

function failed(cause: string | undefined): Outcome {
  return { kind: "fault", message: `This browser could not run the converter${cause ? `: ${cause}` : "."}` };
}
