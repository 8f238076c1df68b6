import { seededBytes } from "../engine/random";

/** Random choices that depend only on the seed. */
export class Random {
  private readonly seed: (string | number)[];
  private bytes: Buffer = Buffer.alloc(0);
  private rounds = 0;

  constructor(...seed: (string | number)[]) {
    this.seed = seed;
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    if (this.bytes.length === 0) this.bytes = seededBytes(...this.seed, this.rounds++);
    const value = this.bytes.readUInt32LE() / 2 ** 32;
    this.bytes = this.bytes.subarray(4);
    return value;
  }

  /** A whole number, with both ends included. */
  int(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  chance(share: number): boolean {
    return this.fraction() < share;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.int(0, choices.length - 1)];
  }

  weighted<T>(choices: readonly (readonly [weight: number, choice: T])[]): T {
    let left = this.fraction() * choices.reduce((sum, [weight]) => sum + weight, 0);
    return (choices.find(([weight]) => (left -= weight) < 0) ?? choices[0])[1];
  }

  shuffled<T>(values: readonly T[]): T[] {
    const left = [...values];
    return values.map(() => left.splice(this.int(0, left.length - 1), 1)[0]);
  }
}
