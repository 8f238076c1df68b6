import { system } from "@minecraft/server";
import { endTick } from "./idle-time";
import { CancelledError, type Job, NEXT_TICK, type Progress, warn } from "./job";
import { longestWrite, slowdown } from "./pace";
import { hasWorldAccess } from "./privilege";
import { RecentWorst } from "./recent-worst";
import { beginPeriod, currentPeriod, isInvited, type WorkPeriod } from "./work-period";

/** Work that runs across ticks: a promise of its result that can also be watched and stopped. */
export interface Operation<T> extends Promise<T> {
  /** The share of the work that is done, from 0 to 1. */
  readonly progress: number;
  /** Asks the work to stop and roll back. Returns false if it has ended or has gone too far to stop. */
  cancel(): boolean;
}

/** Options of every operation. */
export interface OperationOptions {
  /** Called after each tick in which the operation advanced, with the share that is done. */
  onProgress?: (share: number) => void;
}

interface Task {
  job: Job<unknown>;
  progress: Progress;
  /** The error to throw into the job at its next step. */
  interrupt?: { error: unknown };
  /** What the job expects its next step to cost, or NEXT_TICK. */
  next: number;
  /** Time used so far. The task that has used least goes next, which shares a tick fairly whatever the step sizes. */
  spent: number;
  /** The most by which its recent steps took longer than expected. */
  readonly overrun: RecentWorst;
  report?: () => void;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

const SMALL_STEP_MS = 1;
/** How much of an overrun is remembered after each step. In a dense build the next may be some dozens of steps away. */
const OVERRUN_MEMORY = 0.925;
/** A job says what a step costs at worst. Most cost this share of that, and `overrun` makes up for the others. */
const USUAL_SHARE = 0.7;
const tasks: Task[] = [];
let armed = false;
let stepsBegun = 0;
/** The step that is running, and when it is expected to end. */
let running: { task: Task; period: WorkPeriod; end: number; isFirst: boolean } | undefined;

/** How long a step should take on this device, given its worst on a server. */
function expectedOf(milliseconds: number): number {
  return milliseconds * USUAL_SHARE * slowdown();
}

/** Runs one step, and tells whether the task goes on. */
function step(task: Task): boolean {
  const { interrupt } = task;
  task.interrupt = undefined;
  stepsBegun++;
  try {
    const result = interrupt ? task.job.throw(interrupt.error) : task.job.next();
    if (!result.done) {
      task.next = typeof result.value === "number" ? result.value : SMALL_STEP_MS;
      return true;
    }
    task.progress.done = task.progress.total = 1;
    task.resolve(result.value);
  } catch (error) {
    task.reject(error);
  }
  task.progress.cancellable = false;
  return false;
}

/** Runs the steps that fit in what is left of a period. The first step of a period always does. */
function work(period: WorkPeriod): void {
  const advanced = new Set<Task>();
  for (let now = Date.now(), unseen = 0; ;) {
    let task: Task | undefined;
    for (const other of tasks) if (other.next !== NEXT_TICK && (!task || other.spent < task.spent)) task = other;
    if (!task) break;
    const expected = expectedOf(task.next);
    if (
      period.hasStepped &&
      Math.max(now - period.start, unseen) + expected + task.overrun.milliseconds > period.allowance
    )
      break;
    const isFirst = !period.hasStepped;
    period.hasStepped = true;
    advanced.add(task);
    // The clock counts whole milliseconds, so until it has moved the estimates stand in for it.
    unseen = Math.min(unseen + expected, 1);
    const current = (running = { task, period, end: now + expected, isFirst });
    if (!step(task)) tasks.splice(tasks.indexOf(task), 1);
    running = undefined;
    const before = now;
    now = Date.now();
    task.spent += Math.max(now - before, 0) + 0.01;
    task.overrun.note(now - current.end);
  }
  for (const task of advanced) task.report?.();
  endTick(Date.now(), tasks.length > 0);
}

/** Lets the running step go on with more work, in milliseconds on a server, if the tick has room. Otherwise it should yield. */
export function extendStep(milliseconds: number): boolean {
  // A job that is run outside the scheduler has no tick to keep to.
  if (!running) return true;
  const { task, period } = running;
  const end = Date.now() + expectedOf(milliseconds);
  if (end <= running.end) return true;
  // Work that began the period would find no more room in the next, and would have to begin again.
  const room = running.isFirst
    ? Math.max(period.allowance, longestWrite())
    : period.allowance - task.overrun.milliseconds;
  if (end > period.start + room) return false;
  running.end = end;
  return true;
}

/** How much more work the running step's tick has room for, in milliseconds on a server. Its first step has any. */
export function roomInTick(): number {
  if (!running || running.isFirst) return Infinity;
  return (running.period.start + running.period.allowance - Date.now()) / slowdown();
}

/** A number that changes whenever other work may have run. */
export function stepNumber(): number {
  return stepsBegun;
}

function wakeTasks(): void {
  const least = Math.min(...tasks.map((task) => (task.next === NEXT_TICK ? Infinity : task.spent)));
  for (const task of tasks) {
    if (task.next !== NEXT_TICK) continue;
    // Waiting earns no credit over the tasks that worked meanwhile.
    task.next = SMALL_STEP_MS;
    if (least < Infinity) task.spent = Math.max(task.spent, least);
  }
}

function runTick(): void {
  const begun = currentPeriod();
  const goesOn = begun?.isEarly;
  if (begun) begun.isEarly = false;
  if (!goesOn) wakeTasks();
  if (tasks.length > 0) work(goesOn ? begun : beginPeriod(false));
  armed = false;
  if (tasks.length > 0) arm();
}

/** Lets a new task use the rest of this tick, once the code that started it has returned. */
function workSoon(wasIdle: boolean): void {
  if (!currentPeriod() && !(wasIdle && isInvited())) return;
  Promise.resolve()
    .then(() => {
      if (!hasWorldAccess()) return;
      const begun = currentPeriod();
      if (begun || wasIdle) work(begun ?? beginPeriod(true));
    })
    .catch((error: unknown) => warn("Could not start work before the next tick", error));
}

function arm(): void {
  if (armed) return;
  try {
    system.run(runTick);
  } catch (error) {
    // Every operation of every player waits on this one call, so it gets a second try.
    warn("Could not schedule the next tick", error);
    system.runTimeout(runTick, 1);
  }
  armed = true;
}

/**
 * Starts a job, which then shares each tick's budget with the others. An `eager` one first runs in this call for as
 * long as it need not wait, and throws here if it fails in that time.
 */
export function schedule<T>(
  start: (progress: Progress) => Job<T>,
  { onProgress, eager }: OperationOptions & { eager?: boolean } = {},
): Operation<T> {
  const progress: Progress = { done: 0, total: 0, cancellable: true };
  const share = (): number => (progress.total > 0 ? Math.min(progress.done / progress.total, 1) : 0);
  const wasIdle = !armed;
  arm();
  const job = start(progress);
  let first: IteratorResult<number | void, T> | undefined;
  if (eager) {
    do first = job.next();
    while (!first.done && first.value !== NEXT_TICK);
  }
  let task: Task | undefined;
  const promise = new Promise<T>((resolve, reject) => {
    if (first?.done) {
      Object.assign(progress, { done: 1, total: 1, cancellable: false });
      return resolve(first.value);
    }
    const spent = tasks.length > 0 ? Math.min(...tasks.map((other) => other.spent)) : 0;
    task = {
      job,
      progress,
      next: SMALL_STEP_MS,
      spent,
      overrun: new RecentWorst(OVERRUN_MEMORY),
      resolve: resolve as Task["resolve"],
      reject,
    };
    tasks.push(task);
    workSoon(wasIdle);
  });
  const interrupt = (error: unknown): boolean => {
    if (!task || !progress.cancellable) return false;
    progress.cancellable = false;
    task.interrupt = { error };
    return true;
  };
  if (task && onProgress) {
    task.report = (): void => {
      try {
        onProgress(share());
      } catch (error) {
        if (!interrupt(error)) warn("A progress callback failed", error);
      }
    };
  }
  const operation = Object.assign(promise, { cancel: () => interrupt(new CancelledError()) });
  return Object.defineProperty(operation, "progress", { get: share }) as Operation<T>;
}
