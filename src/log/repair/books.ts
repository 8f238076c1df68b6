import type { Dimension, Vector3 } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { addTo, holdingsOf, writeSign } from "../../hands/holdings";
import { disownCells, settleHandsIn } from "../../hands/settle";
import { cellMask } from "../../region/mask";
import { boxSections, sectionOrigin } from "../../region/section";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import type { PageStore } from "../page-store";
import { fromRuns, type Ledger, type Transfer } from "./ledger";
import { giveTo, playerWith, takeFrom } from "./places";
import { Pool } from "./pool";

/** Moves the items and texts of one repair's ledger, loading the chunks that this takes. */
export class Books {
  readonly pools = { puts: new Pool(), takes: new Pool() };
  private readonly dimension: Dimension;

  constructor(
    private readonly pages: PageStore,
    private readonly stepper: Stepper,
    readonly ledger: Ledger,
  ) {
    this.dimension = stepper.dimension;
  }

  /** Runs work on the ledger with its stacks at hand, and saves those that are left however it ends. */
  *open(work: Job): Job {
    const { ledger, pools, dimension } = this;
    const near = (ledger.puts.lines[0] ?? ledger.takes.lines[0])?.cell;
    if (near) yield* this.reach(near);
    for (const side of near ? SIDES : []) pools[side].load(ledger[side], dimension, near);
    try {
      yield* work;
    } finally {
      const last = (ledger.puts.lines[0] ?? ledger.takes.lines[0])?.cell;
      if (last) yield* this.reach(last);
      for (const side of last ? SIDES : [])
        pools[side].store(ledger[side], dimension, last, () => this.pages.newStructure("held"));
    }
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
  }

  /** Puts in what the repair holds of its puts, and returns how many items that was of each print. */
  *putAll(): Job<Map<string, number>> {
    const given = new Map<string, number>();
    for (const line of this.ledger.puts.lines) {
      const { held } = line;
      yield* this.move(line, () => giveTo(this.dimension, line, Infinity, this.pools.puts));
      addTo(given, line.print, held - line.held);
    }
    return given;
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

  /** Returns how many items it could not take again. */
  *redo(): Job<number> {
    yield* this.mark(true);
    yield* this.putAll();
    for (const line of this.ledger.takes.lines) yield* this.take(line);
    yield* this.writeSigns(true);
    return this.ledger.takes.lines.reduce((sum, { amount, held, due }) => sum + (due ? 0 : amount - held), 0);
  }

  /** Returns how many items were no longer there. As many of those that it took are not given back. */
  *undo(): Job<number> {
    const { puts, takes } = this.ledger;
    const missing = new Map<string, number>();
    yield* this.mark(false);
    yield* this.writeSigns(false);
    for (const line of puts.lines) {
      yield* this.move(line, () => takeFrom(this.dimension, line, this.pools.puts));
      addTo(missing, line.print, line.amount - line.held);
    }
    for (const line of takes.lines) {
      const withheld = Math.min(line.held, missing.get(line.print) ?? 0);
      addTo(missing, line.print, -withheld);
      line.due = undefined;
      yield* this.move(line, () => giveTo(this.dimension, line, line.held - withheld, this.pools.takes));
    }
    return [...missing.values()].reduce((sum, amount) => sum + amount, 0);
  }
}

const SIDES = ["puts", "takes"] as const;
