import { Callback, Native, nativeRecord, type ScriptPromise } from "../vm/native";
import * as arg from "./arguments";
import { type Session } from "./session";

const LONGEST_SCRIPT_EVENT = 2048;

interface Run {
  due: number;
  work: Callback | ScriptPromise;
  interval?: number;
}

/** `system`, and with it one pack's scheduler. */
export class SystemApi extends Native {
  readonly apiClass = "System";
  override readonly lasting = true;
  readonly isEditorWorld = false;

  private readonly runs = new Map<number, Run>();
  private readonly jobs = new Map<number, { start: number; generator: Callback }>();
  private lastId = 0;
  private isRunningDue = false;

  constructor(private readonly session: Session) {
    super();
  }

  get afterEvents(): Native {
    return this.session.events.groups.SystemAfterEvents;
  }

  get beforeEvents(): Native {
    return this.session.events.groups.SystemBeforeEvents;
  }

  get serverSystemInfo(): Native {
    return nativeRecord("SystemInfo", { memoryTier: this.session.server.settings.memoryTier });
  }

  get currentTick(): number {
    return this.session.world.currentTick;
  }

  /** From another run it waits for the next tick, which a timeout of 0 does not. */
  run(work: unknown): number {
    return this.runTimeout(work, this.isRunningDue ? 1 : 0);
  }

  runTimeout(work: unknown, delay: unknown = 0): number {
    return this.schedule(arg.callback(work), arg.inBounds("tickDelay", arg.integer(delay), 0, 2 ** 32));
  }

  runInterval(work: unknown, ticks: unknown = 0): number {
    const interval = arg.inBounds("tickInterval", arg.integer(ticks), 0, 2 ** 32);
    return this.schedule(arg.callback(work), interval, Math.max(1, interval));
  }

  waitTicks(ticks: unknown): ScriptPromise {
    const delay = arg.inBounds("ticks", arg.integer(ticks), 1, 2 ** 32);
    const promise = this.session.vm.newPromise();
    this.schedule(promise, delay);
    return promise;
  }

  runJob(generator: unknown): number {
    this.jobs.set(++this.lastId, { start: this.currentTick + 1, generator: arg.callback(generator) });
    return this.lastId;
  }

  clearRun(id: unknown): void {
    const work = this.runs.get(arg.integer(id))?.work;
    if (work instanceof Callback) this.session.vm.forget(work);
    this.runs.delete(arg.integer(id));
  }

  clearJob(id: unknown): void {
    const job = this.jobs.get(arg.integer(id));
    if (job) this.session.vm.forget(job.generator);
    this.jobs.delete(arg.integer(id));
  }

  sendScriptEvent(id: unknown, message: unknown): void {
    arg.inBounds("the length of a script event", arg.text(message).length, 0, LONGEST_SCRIPT_EVENT);
    this.session.server.scriptEvent(arg.namespacedId(id, arg.namespaceError), arg.text(message), { kind: "Server" });
  }

  get isIdle(): boolean {
    return this.jobs.size === 0 && [...this.runs.values()].every((run) => run.interval !== undefined);
  }

  /** Runs what is due, in the order of scheduling, with whatever that schedules for this same tick. */
  runDue(): void {
    const { vm } = this.session;
    this.isRunningDue = true;
    for (const [id, run] of this.runs) {
      if (run.due > this.currentTick) continue;
      if (run.work instanceof Callback) vm.call(run.work, [], "full");
      else run.work.resolve();
      if (run.interval === undefined) this.clearRun(id);
      else run.due = this.currentTick + run.interval;
      vm.flush();
    }
    this.isRunningDue = false;
  }

  /** Gives each job one step, and then the earlier jobs whatever is left of the budget. */
  runJobs(budgetMs: number): void {
    const { vm, meter } = this.session;
    const started = [...this.jobs].filter(([, { start }]) => start <= this.currentTick).map(([id]) => id);
    for (const id of started) this.stepJob(id);
    for (const id of started) while (this.jobs.has(id) && meter.spentMs < budgetMs) this.stepJob(id);
    vm.flush();
  }

  private stepJob(id: number): void {
    const job = this.jobs.get(id);
    if (!job) return;
    this.session.meter.charge(this.session.meter.prices.call);
    if (!this.session.vm.step(job.generator)) this.clearJob(id);
  }

  private schedule(work: Run["work"], delay: number, interval?: number): number {
    this.runs.set(++this.lastId, { due: this.currentTick + delay, work, interval });
    return this.lastId;
  }
}
