import type { Vector3 } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { air } from "../../../blocks/block-spec";
import { cellsOf, countMask } from "../../../region/mask";
import { RegionBuilder } from "../../../region/region";
import { boxSections } from "../../../region/section";
import { inLoadOrder } from "../../../runtime/chunk-loader";
import type { Job } from "../../../runtime/job";
import { maskOfCells, raised } from "../../read/cells";
import { matchingInWorld } from "../../read/scan";
import { unionOf } from "../../snapshots/piece";
import type { Writer } from "../writer";
import { afterFalls, type Fall, fallThrough, pileOf } from "./falling";
import { isPropped } from "./props";

const COLUMNS_PER_STEP = 32;

/** Lets the sand fall that a writer has kept up with stand-ins. */
export class SandDropper {
  /** How many blocks fell. */
  fell = 0;
  /** Where fallen blocks lie, so that one which falls again is counted once. */
  private readonly landed = new RegionBuilder();

  constructor(private readonly writer: Writer) {}

  /** Moves each pile that rests on a stand-in to where it would land, which is surer than waiting for it. Tells whether there was any. */
  *drop(): Job<boolean> {
    const { deferred, dimension, stepper, recorder, changes } = this.writer;
    const sections = yield* inLoadOrder(deferred.sections());
    let found = false;
    for (const { origin } of sections) {
      const props = unionOf(deferred.inSection(origin).filter(isPropped));
      if (!props) continue;
      yield* stepper.stepFor(1, origin, props);
      const all = matchingInWorld(dimension, raised(origin, 1), props, blockIds().falling);
      if (all) found = true;
      // Piles above each other fall in turn, the lowest first.
      const columns = new Map(
        cellsOf(origin, all)
          .reverse()
          .map((cell) => [`${cell.x} ${cell.z}`, cell]),
      );
      const gaps = [...columns.values()];
      for (let start = 0; start < gaps.length; start += COLUMNS_PER_STEP) {
        const some = gaps.slice(start, start + COLUMNS_PER_STEP);
        const mask = maskOfCells(origin, some);
        yield* stepper.stepFor(some.length * 0.2, origin, mask);
        yield* recorder.prepareFor(this.pilesOver(some));
        yield* stepper.stepFor(some.length * 0.2, origin, mask);
        const falls = recorder.batch(() => this.fallsThrough(some));
        for (const blocks of afterFalls(falls)) {
          yield* stepper.step(blocks.origin, unionOf(blocks.pieces));
          this.writer.rewrite(blocks, (overwriting) => recorder.saveFall(overwriting));
          yield* changes.catchUp(stepper);
        }
        for (const fall of falls) this.countFall(fall);
      }
    }
    return found;
  }

  private countFall(fall: Fall): void {
    const { min } = fall.shaft;
    for (const { origin, mask } of boxSections(pileOf(fall))) {
      this.fell += countMask(mask & ~this.landed.maskAt(origin));
      this.landed.remove(origin, mask);
    }
    for (const { origin, mask } of boxSections({ min, max: raised(min, fall.blocks.length - 1) }))
      this.landed.add(origin, mask);
  }

  /** An undo cannot be rolled back, so its sand waits rather than land where its author may not build. */
  private isFencedOff({ shaft }: Fall): boolean {
    const { recorder, stepper } = this.writer;
    if (!recorder.restores || !stepper.fence) return false;
    return [...boxSections(shaft)].some(({ origin, mask }) => stepper.fence!.toChange(origin, mask) !== mask);
  }

  private pilesOver(gaps: readonly Vector3[]): Fall[] {
    const { deferred, dimension } = this.writer;
    const held = gaps.filter((cell) => deferred.at(cell)?.reason === "sand");
    return held.map((cell) => fallThrough(dimension, cell)).filter(({ blocks }) => blocks.length > 0);
  }

  /** The piles over some gaps that may fall. The others are stranded. */
  private fallsThrough(gaps: readonly Vector3[]): Fall[] {
    const { writer } = this;
    return this.pilesOver(gaps).filter((fall) => {
      if (writer.recorder.mayFall(fall) && !this.isFencedOff(fall)) return true;
      for (const { origin, mask } of [...boxSections(pileOf(fall))].reverse()) {
        writer.takeOut(origin, mask, air());
        writer.strand(origin, mask);
      }
      return false;
    });
  }
}
