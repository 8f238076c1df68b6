import type { Vector3 } from "@minecraft/server";
import { FACES } from "../../../geometry/face";
import { flood } from "../../../region/flood";
import type { Mask } from "../../../region/mask";
import { type Region, RegionBuilder } from "../../../region/region";
import { inLoadOrder } from "../../../runtime/chunk-loader";
import { type Job, NEXT_TICK } from "../../../runtime/job";
import { across } from "../../read/cells";
import { unionOf } from "../../snapshots/piece";
import type { Aside } from "../recorder";
import type { Writer } from "../writer";
import { brokenAmong } from "./watch";

/** The game breaks a block some ticks after it loses its support, and a chain of them one after another. */
const QUIET_TICKS = 2;

/** Sees which of the blocks that a writer is watching the game breaks. */
export class Observer {
  constructor(
    private readonly writer: Writer,
    private readonly mayWait: boolean,
  ) {}

  /** Waits until none has broken for a while. Those that did are stranded, or get another try. `fresh` were just put in. */
  *observe(fresh: Region): Job {
    const { watched, recorder } = this.writer;
    const sections = yield* inLoadOrder(watched.sections());
    const lost = new RegionBuilder();
    for (let quiet = 0; this.mayWait && quiet < QUIET_TICKS; quiet++) {
      yield NEXT_TICK;
      if (yield* this.lookAtWatched(sections, lost, quiet === 0 ? "first" : "again")) quiet = -1;
    }
    yield* this.lookAtWatched(sections, lost, "last");
    const broken = lost.build();
    const hopeful = yield* this.worthRetrying(broken, fresh);
    for (const { origin, mask } of broken.sections()) {
      yield;
      recorder.batch(() => this.writer.strand(origin, mask & ~hopeful.maskAt(origin)));
    }
  }

  /** Defers the watched blocks that have broken, and tells whether there were any. The `last` look ends the watch. */
  private *lookAtWatched(
    sections: readonly { origin: Vector3 }[],
    lost: RegionBuilder,
    look: "first" | "again" | "last",
  ): Job<boolean> {
    const { watched, stepper, recorder } = this.writer;
    let found = false;
    for (const { origin } of sections) {
      const all = watched.maskAt(origin);
      if (!all) continue;
      // What has lost its support in a chunk that does not tick breaks only when it does.
      if (look === "first" && (yield* stepper.ensureTicking(origin)))
        for (let quiet = 0; quiet < QUIET_TICKS; quiet++) yield NEXT_TICK;
      yield* stepper.step(origin, all, 0.1);
      const mask =
        look === "last" ? all : unionOf(brokenAmong(this.writer.dimension, origin, watched.inSection(origin)));
      if (mask && lost.add(origin, unionOf(recorder.batch(() => this.noteBroken(origin, mask))))) found = true;
    }
    return found;
  }

  /** Stops watching some cells, and defers the blocks that broke there. */
  private noteBroken(origin: Vector3, mask: Mask): Aside[] {
    const { writer } = this;
    const broken = writer.unwatch(origin, mask);
    writer.defer(origin, broken);
    writer.holdSand(
      origin,
      broken.map(({ mask, standIn }) => ({ mask, source: standIn! })),
    );
    return broken;
  }

  /**
   * The broken blocks that may only have been without their support for a moment: those joined to a block that came and
   * stayed, and in an undo, those that have not been tried yet.
   */
  private *worthRetrying(broken: Region, fresh: Region): Job<Region> {
    const survivors = fresh.subtract(broken);
    const untried = (origin: Vector3): Mask => (this.writer.recorder.restores ? ~fresh.maskAt(origin) : 0n);
    const seeds = [...broken.sections()].map(({ origin, mask }) => ({
      origin,
      mask: mask & FACES.reduce((near, face) => near | survivors.maskFrom(across(origin, face)), untried(origin)),
    }));
    return yield* flood(seeds, function* (origin): Job<Mask> {
      yield;
      return broken.maskAt(origin);
    });
  }
}
