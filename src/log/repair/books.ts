import type { Dimension, Vector3 } from "@minecraft/server";
import { specOf } from "../../blocks/block-spec";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { addTo, holdingsOf, writeSign } from "../../hands/holdings";
import { isSameBlock } from "../../hands/likeness";
import { disownCells, settleHandsIn } from "../../hands/settle";
import { cellMask } from "../../region/mask";
import { boxSections, sectionOrigin } from "../../region/section";
import type { Job } from "../../runtime/job";
import { discardStructures } from "../../runtime/scratch";
import type { Stepper } from "../../runtime/stepper";
import { blockOfName } from "../block-names";
import type { PageStore } from "../page-store";
import { fromRuns, type Ledger, type Transfer } from "./ledger";
import { giveTo, playerWith, takeFrom } from "./places";
import { Pool } from "./pool";

/** A ledger is saved after every transfer, or if it is long, after every so many that it is saved this often. */
const MOST_SAVES = 32;

/** Moves the items and texts of one repair's ledger, loading the chunks that this takes. */
export class Books {
  /** Set while it is open. */
  pools!: Record<(typeof SIDES)[number], Pool>;
  private readonly dimension: Dimension;
  private unsaved = 0;

  /** `save` saves the entry that has the ledger. */
  constructor(
    private readonly pages: PageStore,
    private readonly stepper: Stepper,
    readonly ledger: Ledger,
    private readonly save: () => void,
  ) {
    this.dimension = stepper.dimension;
  }

  /** Runs work on the ledger with its stacks at hand, and saves both however it ends. */
  *open(work: Job): Job {
    const { ledger, dimension, stepper } = this;
    const place = (): Vector3 | undefined => (ledger.puts.lines[0] ?? ledger.takes.lines[0])?.cell;
    const near = place();
    if (near) yield* this.reach(near);
    const [puts, takes] = SIDES.map((side) =>
      Pool.of(ledger[side], dimension, near ?? stepper.bounds.min, () => this.pages.newStructure("held")),
    );
    this.pools = { puts, takes };
    try {
      yield* work;
    } finally {
      const last = place();
      if (last) yield* this.reach(last);
      const replaced = last ? [...puts.close(last), ...takes.close(last)] : [];
      this.save();
      discardStructures(...replaced);
    }
  }

  /** Notes that items have moved near a loaded cell, so that a restart finds the ledger in step with the world. */
  noteMoved(near: Vector3): void {
    const { puts, takes } = this.ledger;
    if (++this.unsaved * MOST_SAVES < puts.lines.length + takes.lines.length) return;
    this.unsaved = 0;
    for (const side of SIDES) this.pools[side].saveFresh(near);
    this.save();
  }

  /** Begins a step in which the blocks and items at a cell can be changed. */
  reach(cell: Vector3, milliseconds = 2): Job {
    return this.stepper.stepFor(milliseconds, sectionOrigin(cell), cellMask(cell));
  }

  /** Sets in the log whether the repair's changes count as repaired. */
  *mark(repaired: boolean): Job {
    for (const [key, runs] of Object.entries(this.ledger.changes)) {
      yield 3;
      this.pages.mark(key, fromRuns(runs), repaired);
    }
  }

  /** Moves the items of one transfer, as a script's work and no player's. */
  *move({ cell }: Pick<Transfer, "cell">, work: () => void): Job {
    yield* this.reach(cell);
    settleHandsIn(this.dimension.id, { min: cell, max: cell });
    work();
    const around = BoundingBoxUtils.dilate({ min: cell, max: cell }, { x: 1, y: 0, z: 1 });
    for (const { origin, mask } of boxSections(around)) disownCells(this.dimension.id, origin, mask);
    this.noteMoved(cell);
  }

  /** Puts in what the repair holds of its puts. */
  *putAll(): Job {
    for (const line of this.ledger.puts.lines)
      yield* this.move(line, () => giveTo(this.dimension, line, Infinity, this.pools.puts));
  }

  /** Has as many items taken as have found room, which may be more or fewer than the last time. */
  private *matchTakesToPuts(): Job {
    const { puts, takes } = this.ledger;
    for (const put of puts.lines) {
      const { print, cell, thief: player } = put;
      let more = (put.unclaimed ?? 0) - put.held;
      put.unclaimed = put.held || undefined;
      for (const line of more < 0 ? takes.lines.filter((take) => take.print === print) : []) {
        const spared = Math.min(-more, line.amount - line.held);
        line.amount -= spared;
        more += spared;
      }
      if (more <= 0) continue;
      const spilled: Transfer = { print, amount: more, held: 0, cell, ground: true };
      takes.lines.push(spilled);
      yield* this.take(spilled);
      if (player === undefined) continue;
      takes.lines.push({ print, amount: more - spilled.held, held: 0, cell, player });
      spilled.amount = spilled.held;
    }
    takes.lines = takes.lines.filter(({ amount }) => amount > 0);
  }

  /** Takes the items of a transfer. That of a player who is not there stays due. */
  *take(line: Transfer): Job {
    line.due = line.player !== undefined && !playerWith(line.player) ? true : undefined;
    if (!line.due) yield* this.move(line, () => takeFrom(this.dimension, line, this.pools.takes));
  }

  /** Writes each sign's text for a state of the repair, unless someone has changed it. */
  *writeSigns(applied: boolean): Job {
    for (const [cell, ...texts] of this.ledger.signs) {
      const [from, to] = applied ? texts : texts.toReversed();
      yield* this.move({ cell }, () => {
        const block = this.dimension.getBlock(cell)!;
        if (JSON.stringify(holdingsOf(block)?.text) === JSON.stringify(from)) writeSign(block, to);
      });
    }
  }

  /** Sets the states and water of the blocks that stay, unless someone has changed them. That keeps their data. */
  *writeStates(applied: boolean): Job {
    for (const [cell, ...names] of this.ledger.states) {
      const [from, to] = (applied ? names : names.toReversed()).map(blockOfName);
      yield* this.move({ cell }, () => {
        const block = this.dimension.getBlock(cell)!;
        const spec = specOf(block.permutation);
        if (!from || !to || !isSameBlock(spec, from.spec) || block.isWaterlogged !== from.wet) return;
        if (!isSameBlock(spec, to.spec)) block.setPermutation(to.spec.permutation);
        if (block.isWaterlogged !== to.wet) block.setWaterlogged(to.wet);
      });
    }
  }

  /** Returns how many items it could not take again. */
  *redo(): Job<number> {
    yield* this.mark(true);
    yield* this.writeStates(true);
    // What was added to containers must go first, since it may lie in the slots of what was taken.
    const isAdded = ({ ground, player }: Transfer): boolean => !ground && player === undefined;
    for (const line of this.ledger.takes.lines.filter(isAdded)) yield* this.take(line);
    yield* this.putAll();
    yield* this.matchTakesToPuts();
    for (const line of this.ledger.takes.lines) if (!isAdded(line)) yield* this.take(line);
    yield* this.writeSigns(true);
    return this.ledger.takes.lines.reduce((sum, { amount, held, due }) => sum + (due ? 0 : amount - held), 0);
  }

  /** Returns how many items were no longer there. As many of those that it took are not given back. */
  *undo(): Job<number> {
    const { puts, takes } = this.ledger;
    const missing = new Map<string, number>();
    yield* this.mark(false);
    yield* this.writeSigns(false);
    yield* this.writeStates(false);
    for (const line of puts.lines) {
      yield* this.move(line, () => takeFrom(this.dimension, line, this.pools.puts));
      addTo(missing, line.print, line.amount - line.held);
    }
    for (const line of takes.lines) {
      const withheld = Math.min(line.held, missing.get(line.print) ?? 0);
      addTo(missing, line.print, -withheld);
      line.due = undefined;
      yield* this.move(line, () => {
        // What cannot be handed to a player is left on the ground, where a redo must look for it.
        if (line.player !== undefined && line.held > withheld && !playerWith(line.player))
          Object.assign(line, { player: undefined, ground: true });
        giveTo(this.dimension, line, line.held - withheld, this.pools.takes);
      });
    }
    return [...missing.values()].reduce((sum, amount) => sum + amount, 0);
  }
}

const SIDES = ["puts", "takes"] as const;
