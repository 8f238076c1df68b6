import { performance } from "node:perf_hooks";
import { Game } from "../engine";
import { median } from "./median";

/** The pure pack's loop is one of this many parts of the reference loop. */
const PARTS = 20;
const TIMINGS_KEPT = 5;
/** Timings are taken no more often than this, and count for no longer than that. */
const LEAST_GAP_MS = 15;
const STALE_MS = 1000;

/** Tells how quickly the machine runs script just now. On a shared one that can halve or double within a second. */
export class ReferenceLoop {
  private timings: { at: number; ms: number }[] = [];

  private constructor(private readonly game: Game) {}

  static async start(purePack: string): Promise<ReferenceLoop> {
    const game = await Game.start({ packs: [purePack], clock: "real" });
    game.run("@idle");
    return new ReferenceLoop(game);
  }

  /** How long the whole loop takes, in milliseconds. */
  get ms(): number {
    const now = performance.now();
    const oldest = now - (this.timings.at(-1)?.at ?? 0) < LEAST_GAP_MS ? 0 : 1;
    this.timings = this.timings.slice(oldest).filter(({ at }) => now - at < STALE_MS);
    while (this.timings.length < TIMINGS_KEPT) this.timings.push({ at: now, ms: this.scriptMs("loop") * PARTS });
    return median(this.timings.map(({ ms }) => ms));
  }

  /** The script time of one piece of work in the pure pack. */
  scriptMs(work: "loop" | "compound"): number {
    this.game.cost();
    this.game.run(`/scriptevent bench:${work} go`);
    return this.game.cost().scriptMs;
  }
}
