/*
 * How much of a tick the game leaves idle. Scripts cannot ask, so this takes more while ticks come on time, and learns
 * the game's own share from the first that comes late.
 */

const TICK_MS = 50;
/** An idle server starts some ticks up to 7 ms late, and then catches up. Ticks that fall further behind are late. */
const LATE_MS = 8;
/** What is taken before anything is known, which even a busy server can spare. */
const FIRST_MS = 21;
const MOST_MS = 40;
/** What is taken however busy the game is, so that work still ends. */
const LEAST_MS = 8;
/** How much more is taken after each tick on time. From a late tick until full pace it is little, so that the next is only just late. */
const GROWTH_MS = { idle: 9, busy: 3 };
/** A tick may be left short by about one step that did not fit. A game that has been busy lately gets less credit. */
const STEP_MS = { idle: 17, busy: 7 };
/**
 * How fast the share that the game was seen to need is forgotten, in milliseconds for each tick on time. That quickens
 * with each such tick, so that one late tick does not slow the work for long.
 */
const FORGETTING = { first: 0.2, quickening: 1.4, most: 4 };
/** After a pause of this long, nothing is known. */
const STALE_MS = 2000;

let idle = FIRST_MS;
let gameShare = 0;
/** By how much the ticks since the last one on time have been too long. */
let behind = 0;
let forgetting = FORGETTING.first;
let growth = GROWTH_MS.idle;
let last: { start: number; used: number; goesOn: boolean } | undefined;

/** How many milliseconds of this tick the game is expected to leave. */
export function idleTime(): number {
  return idle;
}

/** Notes that the game has more to do, such as loading chunks, so that what it left idle before says little. */
export function expectBusierGame(): void {
  idle = Math.min(idle, FIRST_MS);
}

/** Notes when a tick's work begins. */
export function beginTick(start: number): void {
  if (!last || (!last.goesOn && start - last.start > STALE_MS)) {
    [idle, gameShare, behind, growth] = [FIRST_MS, 0, 0, GROWTH_MS.idle];
  } else if (last.goesOn) {
    const length = start - last.start;
    const wasLate = gameShare > 0;
    behind = length > TICK_MS + 1 ? behind + length - TICK_MS : 0;
    if (behind > LATE_MS) {
      gameShare = length - last.used;
      forgetting = FORGETTING.first;
      growth = GROWTH_MS.busy;
    } else if (length <= TICK_MS + 1) {
      gameShare = Math.max(gameShare - forgetting, 0);
      forgetting = Math.min(forgetting * FORGETTING.quickening, FORGETTING.most);
      // A tick that came on time shows only that there was room for what was used.
      idle = Math.max(idle, Math.min(idle + growth, last.used + (wasLate ? STEP_MS.busy : STEP_MS.idle)));
    }
    idle = Math.max(Math.min(idle, TICK_MS - gameShare, MOST_MS), LEAST_MS);
    if (idle === MOST_MS) growth = GROWTH_MS.idle;
  }
  gameShare = Math.min(gameShare, TICK_MS);
  last = { start, used: 0, goesOn: false };
}

/** Notes when it ends, and whether work goes on in the next tick. */
export function endTick(end: number, goesOn: boolean): void {
  if (last) last = { start: last.start, used: end - last.start, goesOn };
}
