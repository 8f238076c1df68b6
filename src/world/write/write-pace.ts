import { slowdown } from "../../runtime/pace";
import { RecentWorst } from "../../runtime/recent-worst";

/** A step has room for this many more milliseconds than it has asked for. */
export const LIGHT_MS = 4;
/** At worst, a write costs this many times what is expected of it. */
const WORST_TIMES = 1.6;
/** How much one write counts against those before it. */
const WEIGHT = 0.4;
const MOST_TIMES = 3;
/** How much of the longest reading or overrun is remembered after each other. */
const MEMORY = 0.998;

/** Learns how many times longer than expected one operation's writes take, which depends on the build. */
export class WritePace {
  /** How long the longest readings have taken, in milliseconds on a server. */
  private readonly reading = new RecentWorst(MEMORY);
  /** The most by which writes have taken longer than was allowed for them. */
  private readonly overrun = new RecentWorst(MEMORY);
  private times = 1;
  private expected = 0;

  /** What to allow for a write, given its usual cost in milliseconds on a server. */
  allowFor(milliseconds: number): number {
    return milliseconds * Math.max(this.times, 1);
  }

  /**
   * The room to ask for before a write is read, given what is allowed for it. A light one needs none. Where a later check
   * will follow, it only has to make it unlikely that the reading is wasted.
   */
  roomToRead(milliseconds: number, hasDependents: boolean, isLast: boolean): number {
    // Dependent blocks are followed far beyond the cells, which only earlier writes can give warning of.
    const longest = this.reading.milliseconds;
    const mayLeadFar = hasDependents && longest > Math.max(milliseconds, 2 * LIGHT_MS);
    if (mayLeadFar) return WORST_TIMES * longest;
    return milliseconds > LIGHT_MS ? (isLast ? WORST_TIMES : 1) * milliseconds : 0;
  }

  /** The room to ask for last, since nothing can stop the write later. It keeps a reserve for the overruns so far. */
  roomToWrite(milliseconds: number): number {
    const reserve = milliseconds > LIGHT_MS ? Math.max(WORST_TIMES * this.overrun.milliseconds - LIGHT_MS, 0) : 0;
    return WORST_TIMES * milliseconds + reserve;
  }

  /** Notes how long a reading has taken since a time, and returns that in milliseconds on a server. */
  noteReading(start: number): number {
    const milliseconds = (Date.now() - start) / slowdown();
    this.reading.note(milliseconds);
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
    this.overrun.note(milliseconds - this.allowFor(expected));
    const times = Math.min(milliseconds / expected, MOST_TIMES);
    this.times += WEIGHT * (times - this.times);
  }
}
