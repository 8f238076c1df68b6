import { slowdown } from "../../runtime/pace";

/** How much one write counts against those before it. */
const WEIGHT = 0.4;
const MOST_TIMES = 3;
/** How much of the longest reading or overrun is remembered after each other. */
const MEMORY = 0.998;

/** Learns how many times longer than expected one operation's writes take, which depends on the build. */
export class WritePace {
  /** How long the longest readings have taken, in milliseconds on a server. */
  longestReading = 0;
  /** The most by which writes have taken longer than was allowed for them. */
  longestOverrun = 0;
  private times = 1;
  private expected = 0;

  /** What to allow for a write, given its usual cost in milliseconds on a server. */
  allowFor(milliseconds: number): number {
    return milliseconds * Math.max(this.times, 1);
  }

  /** Notes how long a reading has taken since a time, and returns that in milliseconds on a server. */
  noteReading(start: number): number {
    const milliseconds = (Date.now() - start) / slowdown();
    this.longestReading = Math.max(milliseconds, this.longestReading * MEMORY);
    return milliseconds;
  }

  /** Gives the usual cost of the next write. */
  expect(milliseconds: number): void {
    this.expected = milliseconds;
  }

  /** Makes a write, and learns from it. */
  time(write: () => void): void {
    const { expected } = this;
    this.expected = 0;
    if (expected === 0) return write();
    const start = Date.now();
    write();
    const milliseconds = (Date.now() - start) / slowdown();
    this.longestOverrun = Math.max(milliseconds - this.allowFor(expected), this.longestOverrun * MEMORY);
    const times = Math.min(milliseconds / expected, MOST_TIMES);
    this.times += WEIGHT * (times - this.times);
  }
}
