import type { Operation } from "../../src/index";
import { logFailure } from "./log";

/** One action in a queue. */
export interface Task {
  run(): Promise<void>;
  /** It is quick and changes no block, so cancelling passes it by. */
  readonly lasting?: boolean;
  /** Called if it is cancelled before its turn. */
  dropped?(): void;
}

/** One author's actions, each started when the one before has ended. */
export class Queue {
  /** The operations that the running action is waiting for. */
  readonly operations = new Set<Operation<unknown>>();
  private waiting: Task[] = [];
  private running = false;

  /** How many actions have not started. */
  get length(): number {
    return this.waiting.length;
  }

  /** Whether any action has not ended. */
  get busy(): boolean {
    return this.running;
  }

  /** Adds an action, which starts within this call if it is the only one. */
  add(task: Task): void {
    this.waiting.push(task);
    if (!this.running) void this.drain();
  }

  /** Drops the waiting work and stops the running work. Returns how many actions that ends. */
  cancel(): number {
    const dropped = this.waiting.filter((task) => !task.lasting);
    this.waiting = this.waiting.filter((task) => task.lasting);
    for (const task of dropped) task.dropped?.();
    return dropped.length + [...this.operations].filter((operation) => operation.cancel()).length;
  }

  private async drain(): Promise<void> {
    this.running = true;
    for (let task = this.waiting.shift(); task; task = this.waiting.shift()) {
      try {
        await task.run();
      } catch (error) {
        logFailure("An action failed", error);
      }
    }
    this.running = false;
  }
}
