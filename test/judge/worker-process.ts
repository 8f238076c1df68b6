import { fork } from "node:child_process";
import { join } from "node:path";
import { type Failure } from "./failure";
import { type Kind, type Verdict } from "./run";
import { type Sequence } from "./sequence";
import { type Request } from "./worker";

/** The judge in a process of its own, for one request at a time. */
export class WorkerProcess {
  private readonly child = fork(join(__dirname, "worker.ts"));

  constructor(private readonly pack: string) {}

  judge(seed: number, kind: Kind): Promise<Verdict> {
    return this.ask({ pack: this.pack, seed, kind }, seed);
  }

  shrink(sequence: Sequence, failure: Failure): Promise<Failure> {
    return this.ask({ pack: this.pack, sequence, failure }, sequence.seed);
  }

  stop(): void {
    this.child.kill();
  }

  private ask<T>(request: Request, seed: number): Promise<T> {
    return new Promise((resolve, reject) => {
      const onExit = (): void => reject(new Error(`A worker stopped on seed ${seed}.`));
      this.child.once("exit", onExit).once("message", (result) => {
        this.child.off("exit", onExit);
        resolve(result as T);
      });
      this.child.send(request);
    });
  }
}
