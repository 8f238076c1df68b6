import { idleTime } from "./idle-time";

/** The default for {@link setTickBudget}, in milliseconds: a whole tick, so that only the game's own work sets a limit. */
export const DEFAULT_TICK_BUDGET = 50;

/** The longest that one step should be, so that several operations can share a tick. */
const LONGEST_STEP_MS = 16;

/** The same for a write, which costs much more in parts than whole, and so may have a tick to itself. */
export const LONGEST_WRITE_MS = 41.5;
const LONGEST_PLACING_MS = 22;
const MOST_SLOWDOWN_OF_COPIES = 2.4;
/** However slow the device, a write of this price is not cut, since its parts would take many more calls. */
const SHORT_WRITE_MS = 15;
/** What the dearest common step, capturing a cell and placing another over it, costs on a dedicated server. */
export const WRITE_MS_PER_CELL = 0.0018;

/** How much recent engine work the estimate of the device's speed rests on, in modelled milliseconds. */
const WINDOW_MS = 60;

/** A call that takes over this many times as long as those before it was more likely caught in a pause of the game. */
const MOST_SURPRISE = 2;

let budget = DEFAULT_TICK_BUDGET;
// The device counts as five times slower than a server until its first few calls have been timed.
let modelled = 0.2;
let measured = 1;

/** Sets the most milliseconds of each tick that long operations may use, from 1 to 50. A busy game gives them less. */
export function setTickBudget(milliseconds: number): void {
  if (!(milliseconds >= 1 && milliseconds <= 50)) {
    throw new RangeError(`The tick budget must be from 1 to 50 milliseconds, not ${milliseconds}.`);
  }
  budget = milliseconds;
}

/** The most milliseconds of each tick that long operations may use. */
export function getTickBudget(): number {
  return budget;
}

/** Makes an engine call that would take `expectedMs` on a server, and learns from how long it takes here. */
export function timed<T>(expectedMs: number, call: () => T): T {
  if (expectedMs < 0.05) return call();
  // The clock counts whole milliseconds, but its errors cancel out over many calls.
  const start = Date.now();
  const result = call();
  const keep = Math.min(1, WINDOW_MS / (modelled + expectedMs));
  const believable = 2 + expectedMs * slowdown() * MOST_SURPRISE;
  measured = (measured + Math.min(Math.max(Date.now() - start, 0), believable)) * keep;
  modelled = (modelled + expectedMs) * keep;
  return result;
}

/** Whether enough calls have been timed for {@link slowdown} to be more than a guess. */
export function isDeviceMeasured(): boolean {
  return modelled > 3;
}

/** How many times slower than a server this device has lately been; at least 1. */
export function slowdown(): number {
  return Math.max(1, measured / modelled);
}

/** How many milliseconds of this tick long operations may use. */
export function tickAllowance(): number {
  return Math.min(budget, idleTime());
}

/**
 * The most work that one write should take on here, in milliseconds on a server. A busy game does not lower it. Nor
 * does a slow device if it `placesSnapshot`, since cutting one takes a call for each cell and saves little time.
 */
export function longestWrite(placesSnapshot = false): number {
  const allowed = Math.min(0.9 * budget, LONGEST_WRITE_MS);
  return placesSnapshot ? allowed : allowed * Math.max(1 / slowdown(), SHORT_WRITE_MS / LONGEST_WRITE_MS);
}

/**
 * The most cells of a snapshot that this device can place in a step. One cannot be cut cheaply, so no larger is taken.
 * The seams of a copy cost every paste many calls, so that is cut less on a slow device.
 */
export function largestSnapshot(isCopy = false): number {
  const times = isCopy ? Math.min(slowdown(), MOST_SLOWDOWN_OF_COPIES) : slowdown();
  return Math.min(0.9 * budget, LONGEST_PLACING_MS) / times / WRITE_MS_PER_CELL;
}

/** The most cells that any other step should take on. */
export function cellsPerStep(): number {
  return Math.min(tickAllowance(), LONGEST_STEP_MS) / slowdown() / WRITE_MS_PER_CELL;
}
