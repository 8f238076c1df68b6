import { type Job, NEXT_TICK } from "../runtime/job";

/** The game stops after 10 seconds in one tick. A tracking call, the caller's writes and a commit may share that tick. */
const MOST_MS = 3000;

/** Runs a job within this call, and tells whether it ended. It is paused if it must wait, or well ahead of the watchdog. */
export function runWithinCall(job: Job): boolean {
  const deadline = Date.now() + MOST_MS;
  for (let step = job.next(); !step.done; step = job.next())
    if (step.value === NEXT_TICK || Date.now() > deadline) return false;
  return true;
}
