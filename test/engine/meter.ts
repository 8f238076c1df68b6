import { GameError, WatchdogError } from "./errors";
import { type Quirks } from "./quirks";
import { seededBytes } from "./random";

/** The cost model, in microseconds. */
export const COST = {
  call: 2,
  getBlock: 9,
  setBlock: 9,
  fillCell: 0.5,
  captureCell: 0.1,
  placeCell: 1.2,
  search: 21,
  filterEntry: 1.25,
  scanCell: 0.015,
  scanListEntry: 0.1,
  copyCell: 0.1,
  listEntry: 1,
  propertyByte: 0.05,
} as const;

export type Prices = Record<keyof typeof COST, number>;

/** QuickJS polls every 10,000 jumps and calls, which take about 0.2 ms in a tight loop and 2.7 ms in map-heavy code. */
const MS_PER_POLL = 2.5;
const TICK_MS = 50;
const HANG_MS = 10_000;
const LATE_TICKS = { share: 0.2, mostMs: 7 };
const PRICE_FACTORS = { least: 0.5, most: 3 };

export type Clock = "estimated" | "real";

export interface TickCost {
  scriptMs: number;
  engineMs: number;
  /** Both together as `Date.now` saw them, which on the default clock is the same in every run. */
  clockMs: number;
}

export interface MeterSettings {
  clock: Clock;
  chargeFactor: number;
  busyMs: number;
  scriptFactor: () => number;
  quirks: Quirks;
  seed: number | string;
}

function seededPrices(seed: number | string): Prices {
  const { least, most } = PRICE_FACTORS;
  const factorOf = (kind: string): number => least + ((most - least) * seededBytes("price", seed, kind)[0]) / 255;
  return Object.fromEntries(Object.entries(COST).map(([kind, price]) => [kind, price * factorOf(kind)])) as Prices;
}

/** Counts calls, charges them, keeps the scripts' clock and fails calls on demand. */
export class Meter {
  /** Calls since the start, by `Class.member`. */
  readonly calls = new Map<string, number>();
  /** The cost of each tick since the last `reset`. */
  tickCosts: TickCost[] = [];
  callCount = 0;
  /** The clock at the start of this tick, in milliseconds since 1970. */
  time = Date.UTC(2026, 0, 1);

  /** What this game charges, in microseconds. */
  readonly prices: Prices;

  private ticksEnded = 0;
  /** How long after its due time this tick started. */
  private lateMs = 0;
  private tickScriptMs = 0;
  private tickScriptFactor: number;
  private tickEngineUs = 0;
  private tickPolls = 0;
  private callsAtReset = 0;
  private waitMs = 0;
  /** `waitMs` at the end of the last tick that held a reply. */
  private waitAtReplyMs: number | undefined;
  private tickHasReply = false;
  private readonly failures = new Set<{ left: number; name?: string }>();

  constructor(private readonly settings: MeterSettings) {
    this.prices = settings.quirks.pricesDiffer ? seededPrices(settings.seed) : COST;
    this.tickScriptFactor = settings.scriptFactor();
  }

  /** Milliseconds spent in this tick, as the scripts see them. */
  get spentMs(): number {
    return (
      this.tickEngineUs / 1000 + (this.settings.clock === "real" ? this.tickScriptMs : this.tickPolls * MS_PER_POLL)
    );
  }

  get now(): number {
    return Math.floor(this.time + this.spentMs);
  }

  /** Counts and charges a call that is about to run, and throws if it is due to fail. */
  call(name: string): void {
    this.callCount++;
    this.calls.set(name, (this.calls.get(name) ?? 0) + 1);
    this.charge(this.prices.call);
    let fails = false;
    for (const failure of this.failures) {
      if (failure.name !== undefined && name !== failure.name && !name.endsWith(`.${failure.name}`)) continue;
      if (--failure.left === 0) fails = this.failures.delete(failure);
    }
    if (fails) throw new GameError("Error", `Injected failure in ${name}`);
  }

  /** Prices the running call at `microseconds`, in place of the flat charge unless that is higher. */
  price(microseconds: number): void {
    this.charge(Math.max(0, microseconds - this.prices.call));
  }

  charge(microseconds: number): void {
    this.tickEngineUs += microseconds * this.settings.chargeFactor;
  }

  addScriptTime(milliseconds: number): void {
    this.tickScriptMs += milliseconds * this.tickScriptFactor;
  }

  poll(): void {
    this.tickPolls++;
    this.checkHang();
  }

  checkHang(): void {
    if (this.spentMs > HANG_MS) throw new WatchdogError(`Hang: scripts ran for over ${HANG_MS} ms in one tick`);
  }

  failCall(nth: number, name?: string): void {
    if (!Number.isInteger(nth) || nth < 1) throw new RangeError(`The call to fail is counted from 1, not ${nth}`);
    this.failures.add({ left: nth, name });
  }

  clearFailures(): number {
    const pending = this.failures.size;
    this.failures.clear();
    return pending;
  }

  /** Notes that a player got a message, an action bar or a form. */
  replied(): void {
    this.tickHasReply = true;
  }

  startWaiting(): void {
    this.waitAtReplyMs = undefined;
  }

  /** If there was a reply since `startWaiting`, nobody waited for the ticks after the last one. */
  stopWaiting(): void {
    this.waitMs = this.waitAtReplyMs ?? this.waitMs;
  }

  endTick(): void {
    const dueInMs = Math.max(TICK_MS - this.lateMs, this.settings.busyMs + this.spentMs);
    const lengthMs = Math.max(TICK_MS - this.lateMs + this.nextLateness(), dueInMs);
    const cost = this.closeAccount(lengthMs);
    this.lateMs = lengthMs - dueInMs;
    this.tickCosts.push(cost);
    this.waitMs += Math.max(TICK_MS, this.settings.busyMs + cost.scriptMs + cost.engineMs);
    if (this.tickHasReply) this.waitAtReplyMs = this.waitMs;
    this.tickHasReply = false;
  }

  /** Ends the loading of a world, which is outside any tick. */
  endLoading(): void {
    this.closeAccount(0);
  }

  /** The totals since the last reset. Work done since the last tick is included, as the start of another. */
  reset(): { scriptMs: number; engineMs: number; worstTickMs: number; waitMs: number; ticks: number; calls: number } {
    const ticks = this.tickCosts.length;
    const totals = {
      scriptMs: 0,
      engineMs: 0,
      worstTickMs: 0,
      waitMs: this.waitMs,
      ticks,
      calls: this.callCount - this.callsAtReset,
    };
    for (const { scriptMs, engineMs } of [...this.tickCosts, this.closeAccount(0)]) {
      totals.scriptMs += scriptMs;
      totals.engineMs += engineMs;
      totals.worstTickMs = Math.max(totals.worstTickMs, scriptMs + engineMs);
    }
    this.tickCosts = [];
    this.waitMs = 0;
    this.tickHasReply = false;
    this.callsAtReset = this.callCount;
    return totals;
  }

  private nextLateness(): number {
    if (!this.settings.quirks.unevenTicks) return 0;
    const [chance, size] = seededBytes("late", this.settings.seed, this.ticksEnded++);
    return chance / 256 < LATE_TICKS.share ? (LATE_TICKS.mostMs * (size + 1)) / 256 : 0;
  }

  private closeAccount(leastMs: number): TickCost {
    const cost = { scriptMs: this.tickScriptMs, engineMs: this.tickEngineUs / 1000, clockMs: this.spentMs };
    this.time += Math.max(leastMs, this.spentMs);
    this.tickScriptMs = this.tickEngineUs = this.tickPolls = 0;
    this.tickScriptFactor = this.settings.scriptFactor();
    return cost;
  }
}
