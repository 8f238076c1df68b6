import { beginTick } from "./idle-time";
import { tickAllowance } from "./pace";

/** The part of one tick in which operations run. */
export interface WorkPeriod {
  readonly start: number;
  readonly allowance: number;
  /** It began ahead of the scheduler's own callback, which may yet come in the same tick. */
  isEarly: boolean;
  hasStepped: boolean;
}

/** After this many milliseconds a tick is taken to be over. One that follows a late one may be only 43 long. */
const TICK_OVER_MS = 42;
/** What comes within this many milliseconds of an event is taken to be in its tick. */
const STRAIGHT_AFTER_MS = 5;

let period: WorkPeriod | undefined;
let invitedAt = -Infinity;
let longEvents = { start: -Infinity, end: -Infinity };
let eventsWereFirstStep = false;

/** Whether the latest long events were in this tick, which they may have made longer than any other. */
function followsLongEvent(now: number): boolean {
  return now - longEvents.start < TICK_OVER_MS || now - longEvents.end < STRAIGHT_AFTER_MS;
}

/** Handles an event that may take long. This tick's period is shorter by that. */
export function handleLongEvent(handle: () => void): void {
  const start = followsLongEvent(Date.now()) ? longEvents.start : Date.now();
  try {
    handle();
  } finally {
    longEvents = { start, end: Date.now() };
  }
}

/** An early period counts from its invitation, since the command has used some of the tick already. */
export function beginPeriod(isEarly: boolean): WorkPeriod {
  const now = Date.now();
  const start = Math.min(isEarly && isInvited() ? invitedAt : now, followsLongEvent(now) ? longEvents.start : now);
  beginTick(start);
  const allowance = tickAllowance();
  // Events that have taken half a period count as its first step. The next has a real one, so that work still ends.
  eventsWereFirstStep = !eventsWereFirstStep && start === longEvents.start && now - start >= allowance / 2;
  return (period = { start, allowance, isEarly, hasStepped: eventsWereFirstStep });
}

/** The period of this tick, if it has begun. */
export function currentPeriod(): WorkPeriod | undefined {
  return period && Date.now() - period.start < TICK_OVER_MS ? period : undefined;
}

/** @internal Call it in a `system.run` callback, and the operations that this starts begin in the same tick. */
export function inviteWork(): void {
  if (!isInvited()) invitedAt = Date.now();
}

/** Whether {@link inviteWork} was called in this tick. */
export function isInvited(): boolean {
  return Date.now() - invitedAt < TICK_OVER_MS;
}
