import { system, type Vector3 } from "@minecraft/server";
import { FACES } from "../../geometry/face";
import type { Mask } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import type { Section } from "../../region/section";
import type { Job } from "../../runtime/job";
import { across } from "../read/cells";

/** The game breaks a block some ticks after it loses its support, and a chain of them one after another. */
export const QUIET_TICKS = 2;

/** The cells that have been written so lately that blocks beside them may yet break. */
export class RecentWrites {
  private writes: (Section & { tick: number })[] = [];

  add(origin: Vector3, mask: Mask): void {
    const tick = system.currentTick;
    if (this.writes.length > 0 && this.writes[0].tick <= tick - QUIET_TICKS)
      this.writes = this.since(tick - QUIET_TICKS);
    this.writes.push({ origin, mask, tick });
  }

  /** Whether any cell of some sections is such a cell, or shares a face with one. */
  *touch(sections: readonly Section[]): Job<boolean> {
    const builder = new RegionBuilder();
    for (const { origin, mask } of this.since(system.currentTick - QUIET_TICKS)) builder.add(origin, mask);
    const written = builder.build();
    for (const [index, { origin, mask }] of sections.entries()) {
      if (mask & written.maskAt(origin) || FACES.some((face) => mask & written.maskFrom(across(origin, face))))
        return true;
      if (index % 8 === 7) yield;
    }
    return false;
  }

  private since(tick: number): RecentWrites["writes"] {
    return this.writes.filter((write) => write.tick > tick);
  }
}
