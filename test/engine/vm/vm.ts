import { performance } from "node:perf_hooks";
import { GameError, ScriptError, WatchdogError } from "../errors";
import { type Meter } from "../meter";
import { type Pack } from "../packs";
import { type Quirks } from "../quirks";
import { Context, Eval } from "./context";
import { checkPrivilege, dispatch, type Privilege, type Statics } from "./dispatch";
import { Handles } from "./handles";
import { type Image, imageOf, moduleSource, rootObjects, starter } from "./image";
import { type Machine } from "./machine";
import { type Callback, type Native, ScriptPromise } from "./native";
import { HOST_FUNCTIONS, type Order, Request, SELF } from "./protocol";
import { type Typings } from "./typings";

/** What a running script needs from the game around it. */
export interface Surroundings {
  meter: Meter;
  typings: Typings;
  log(level: string, text: string): void;
  uncaught(text: string): void;
  /** Called after each measurement of `heapBytes`. */
  heapMeasured(): void;
}

const LEAST_POLLS_BETWEEN_MEASUREMENTS = 16;
const HEAP_BYTES_PER_POLL = 256 << 10;

/** One run of one pack's script, from the start of a world to its stop. */
export class Vm {
  privilege: Privilege = "early";
  /** The heap in use when it was last measured. */
  heapBytes = 0;
  /** Whether QuickJS is on the stack. It stays true if an exception of the host unwinds through it. */
  isRunning = false;
  readonly handles = new Handles();

  private readonly image: Image;
  private readonly context: Context;
  private statics: Statics = {};
  private finishedCallbacks: number[] = [];
  private lastPromise = 0;
  private hasRejections = false;
  /** Script time runs while this is zero. It nests, because marshalling can run a script's getters. */
  private pauses = 1;
  private resumedAt = 0;
  private pollsUntilMeasurement = LEAST_POLLS_BETWEEN_MEASUREMENTS;
  private measuredMemoryBytes: number;

  constructor(
    private readonly pack: Pack,
    private readonly machine: Machine,
    private readonly game: Surroundings,
    randomSeed: bigint,
  ) {
    this.image = imageOf(pack, game.typings, machine);
    this.context = new Context(machine, this.image);
    machine.restore(this.image.memory);
    machine.memory.setBigUint64(this.image.randomState, randomSeed | 1n, true);
    this.measuredMemoryBytes = machine.memoryBytes;
    machine.hooks = {
      callFunction: (id, argv) => this.hostFunction(id, argv),
      poll: () => this.poll(),
      loadModule: (name) =>
        moduleSource(pack, game.typings, name) ?? `throw new Error(${JSON.stringify(`${name} not found`)})`,
      trackRejection: (_context, promise, reason, handled) => {
        this.hasRejections = true;
        this.context.free(this.context.callWithRaw(this.image.trackRejection, promise, ...(handled ? [] : [reason])));
      },
    };
  }

  /** Runs the top level of the pack, in early execution. */
  start(roots: Record<string, Native>, statics: Statics, bigIntPrinting: Quirks["bigIntPrinting"]): void {
    this.statics = statics;
    for (const name of rootObjects(this.game.typings)) this.handles.add(roots[name]);
    if (bigIntPrinting !== "right") this.order(["misprintBigInts", bigIntPrinting], "early");
    this.isRunning = true;
    this.resume();
    try {
      this.context.free(this.context.evaluate(starter(this.pack), "start", Eval.module));
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      this.game.uncaught(error.message);
    }
    this.pause();
    this.isRunning = false;
    this.flush("early");
  }

  /** Calls a script's function. What it throws is reported as uncaught. */
  call(callback: Callback, args: unknown[], privilege: Privilege, wantsResult = false): unknown {
    return this.order(["call", callback.id, args, wantsResult], privilege);
  }

  /** Advances a generator, and says whether it has more to do. */
  step(generator: Callback): boolean {
    return this.order(["step", generator.id], "full") === true;
  }

  /** Lets the script's heap drop a function that the engine will not call again. */
  forget(callback: Callback): void {
    this.finishedCallbacks.push(callback.id);
  }

  newPromise(): ScriptPromise {
    const id = ++this.lastPromise;
    const settle = (fulfilled: boolean) => (value: unknown) =>
      void this.order(["settle", id, fulfilled, value], "full");
    return new ScriptPromise(id, settle(true), settle(false));
  }

  /** Runs promise continuations until none is left, then reports rejections that still have no handler. */
  flush(privilege: Privilege = "full"): void {
    if (this.context.hasPendingJobs) {
      this.privilege = privilege;
      this.isRunning = true;
      this.resume();
      this.context.runPendingJobs();
      this.pause();
      this.isRunning = false;
    }
    if (!this.hasRejections) return;
    this.hasRejections = false;
    this.order(["reportRejections"], privilege);
  }

  /** The native objects that the script still holds. */
  heldObjects(): Native[] {
    this.order(["sweep"], "full");
    return this.handles.all;
  }

  measureHeap(): void {
    this.heapBytes = this.context.heapBytes();
    this.measuredMemoryBytes = this.machine.memoryBytes;
    this.pollsUntilMeasurement = Math.max(LEAST_POLLS_BETWEEN_MEASUREMENTS, this.heapBytes / HEAP_BYTES_PER_POLL);
    this.game.heapMeasured();
  }

  /** It may be nested, since `runCommand` calls back into scripts. */
  private order(order: Order, privilege: Privilege): unknown {
    const outer = { privilege: this.privilege, isRunning: this.isRunning };
    this.privilege = privilege;
    const json = this.context.newString(this.handles.encode([order, this.finishedCallbacks]));
    this.finishedCallbacks = [];
    this.isRunning = true;
    const result = this.context.call(this.image.obey, json);
    const reply = this.context.readString(result);
    this.context.free(json);
    this.context.free(result);
    this.measureIfGrown();
    Object.assign(this, outer);
    return this.handles.decode(reply);
  }

  private hostFunction(id: number, argv: number): number {
    switch (HOST_FUNCTIONS[id - 1]) {
      case "pause":
        this.pause();
        return 0;
      case "resume":
        this.resume();
        return 0;
      case "now":
        this.pause();
        this.resume();
        return this.context.newNumber(this.game.meter.now);
      case "request": {
        const reply = this.answer(this.handles.decode(this.context.readString(argv)) as [number, ...unknown[]]);
        return reply === undefined ? 0 : this.context.newString(reply);
      }
    }
  }

  private answer([id, self, ...args]: [number, ...unknown[]]): string | undefined {
    if (id === Request.log) return void this.game.log(String(self), String(args[0]));
    if (id === Request.release) return void this.handles.release(self as number[]);
    if (id === Request.uncaught) return void this.game.uncaught(String(self));
    const member = this.game.typings.members[id];
    try {
      checkPrivilege(member, this.privilege);
      this.game.meter.call(member.label);
      const result = dispatch(member, self, args, this.statics, this.game.typings);
      this.game.meter.checkHang();
      if (member.kind === "new") return String(this.handles.add(result as Native));
      if (result !== undefined && result === self) return SELF;
      return result === undefined ? undefined : this.handles.encode(result);
    } catch (error) {
      // Anything else is a watchdog or a fault of the engine, and unwinds through the script without being catchable.
      if (error instanceof GameError) return `!${this.handles.encode(error)}`;
      throw error;
    }
  }

  private poll(): void {
    this.pause();
    const inScript = this.pauses === 1;
    if (inScript) this.game.meter.poll();
    if (inScript && --this.pollsUntilMeasurement <= 0) this.measureHeap();
    this.measureIfGrown();
    this.resume();
  }

  private measureIfGrown(): void {
    if (this.machine.memoryBytes > this.measuredMemoryBytes) this.measureHeap();
  }

  private pause(): void {
    if (this.pauses++ === 0) this.game.meter.addScriptTime(performance.now() - this.resumedAt);
  }

  private resume(): void {
    if (--this.pauses === 0) this.resumedAt = performance.now();
  }
}

/** The error that a failure inside QuickJS stops the game with. */
export function asStop(error: unknown): unknown {
  const overflowed = error instanceof RangeError && error.message.includes("call stack");
  return overflowed ? new WatchdogError("StackOverflow: a script recursed too deeply", { cause: error }) : error;
}
