import type { Vector3 } from "@minecraft/server";
import { air } from "../blocks/block-spec";
import { countMask, FULL_MASK, hasCell, type Mask, maskBounds } from "../region/mask";
import { sectionOrigin } from "../region/section";
import type { Job, Progress } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import type { Capture } from "../world/snapshots/capture";
import { isSnapshot, type Piece, unionOf, within } from "../world/snapshots/piece";
import { type Recorder, Writer } from "../world/write/writer";
import type { Author, Entry } from "./entry";
import type { Hand, LayerStack } from "./layer-stack";
import type { JournalState } from "./state";
import { sectionId } from "./store/section-format";

/** Cells that an undo or redo left alone, because they show someone's later work. */
export interface KeptCells {
  author: Author;
  cells: number;
}

/** Counts what an undo or redo did. */
export class StepCounts {
  cells = 0;
  readonly kept: KeptCells[] = [];

  keep(author: Author, mask: Mask): void {
    if (!mask) return;
    const known = this.kept.find((other) => other.author.id === author.id);
    if (known) known.cells += countMask(mask);
    else this.kept.push({ author: { ...author }, cells: countMask(mask) });
  }
}

/** Makes the cells of some edits in one dimension agree with which entries are in force. Safe to run again. */
export class Reconciler implements Recorder {
  readonly thorough = false;
  private readonly writer: Writer;
  private readonly dimension: string;
  /** The edit and the direction of the last change, which takes in the blocks that the change would break. */
  private last?: { edit: Entry; redo: boolean };

  /** `edits` come oldest first. */
  constructor(
    private readonly state: JournalState,
    private readonly stepper: Stepper,
    private readonly edits: readonly Entry[],
    private readonly force: boolean,
    private readonly counts: StepCounts,
  ) {
    this.dimension = stepper.dimension.id;
    this.writer = new Writer(stepper, () => state.sections.snapshots.namer(this.dimension), this);
  }

  *run(origins: readonly { origin: Vector3 }[], progress: Progress): Job {
    for (const { origin } of origins) {
      const stack = this.stackAt(origin);
      const patches = this.edits.flatMap((edit) => within(stack.patches(edit.id), this.outOfStep(stack, edit)));
      const todo = [...patches, ...stack.owed()];
      // A slab that cut through a snapshot would have to empty the rest of it, cell by cell.
      const heights = todo.map(({ mask, source }) => (source && isSnapshot(source) ? slabAround(mask) : 1));
      for (const slab of this.stepper.slabs(origin, unionOf(todo), Math.max(1, ...heights))) {
        yield* this.stepper.step(origin, slab, heights.some((height) => height > 1) ? 1.5 : 1);
        this.step(origin, slab);
      }
      if (todo.length === 0) yield;
      progress.done++;
    }
    yield* this.writer.finish();
  }

  covers(cell: Vector3): boolean {
    const stack = this.stackAt(cell);
    const due = this.edits.reduce((mask, edit) => mask | this.outOfStep(stack, edit), unionOf(stack.owed()));
    return hasCell(sectionOrigin(cell), due, cell);
  }

  together<T>(saves: () => T): T {
    return this.state.sections.together(saves);
  }

  release(origin: Vector3, mask: Mask, capture: Capture): Piece[] {
    const stack = this.stackAt(origin);
    if (this.last) {
      // A block that is about to lose its support joins the edit, and so comes back with the support.
      const { edit, redo } = this.last;
      const wanted = this.wanted(stack, edit);
      const taken = this.edits.reduce(
        (all, other) => all | this.outOfStep(stack, other),
        unionOf(stack.patches(edit.id)),
      );
      const free = stack.exposed(edit.id, mask & ~taken & (redo ? wanted : ~wanted));
      if (free) stack.add(edit.id, [{ mask: free, source: air(), applied: !redo }]);
    }
    this.toggleAll(stack, mask, false);
    this.save(stack, origin, capture);
    const pieces = within(stack.owed(), mask & ~this.writer.deferred.maskAt(origin));
    this.counts.cells += countMask(unionOf(pieces));
    return pieces;
  }

  written(origin: Vector3, mask: Mask): void {
    const stack = this.stackAt(origin);
    stack.settle(mask);
    this.state.sections.save(stack);
  }

  private step(origin: Vector3, slab: Mask): void {
    this.state.saveHands();
    const stack = this.stackAt(origin);
    this.toggleAll(stack, slab, true);
    const pieces = within(stack.owed(), slab & ~this.writer.deferred.maskAt(origin));
    if (pieces.length === 0) {
      this.save(stack, origin, this.writer.capture);
    } else {
      this.writer.apply({ origin, pieces }, (_origin, changed, _same, capture) => {
        this.save(stack, origin, capture);
        this.counts.cells += countMask(changed);
      });
    }
    this.state.sections.snapshots.collect();
  }

  /** Saves a section with the blocks that it owes the world, so that a failure or a restart before the write loses none. */
  private save(stack: LayerStack, origin: Vector3, capture: Capture): void {
    stack.resolve((mask) => capture(origin, mask));
    this.state.sections.save(stack);
  }

  private stackAt(cell: Vector3): LayerStack {
    return this.state.sections.stack(sectionId(this.dimension, cell));
  }

  /** The cells of a section in which an edit should show. */
  private wanted(stack: LayerStack, edit: Entry): Mask {
    const { entries } = this.state;
    if (!entries.inForce(edit)) return 0n;
    const clips = entries.revertersOf(edit.id).filter((revert) => entries.inForce(revert));
    return clips.reduce((mask, revert) => mask & ~stack.cellsOf(revert.id), FULL_MASK);
  }

  /** The cells of an edit that need a change: to be undone, to be redone, or to forget that they were lifted. */
  private outOfStep(stack: LayerStack, edit: Entry): Mask {
    const wanted = this.wanted(stack, edit);
    return stack
      .patches(edit.id)
      .reduce((all, { mask, applied, liftedBy }) => all | (mask & (applied || liftedBy ? ~wanted : wanted)), 0n);
  }

  private toggleAll(stack: LayerStack, mask: Mask, counted: boolean): void {
    for (const redo of [false, true]) {
      for (const edit of redo ? this.edits : this.edits.toReversed()) {
        const due = mask & this.outOfStep(stack, edit);
        if (!due) continue;
        const patches = within(stack.patches(edit.id), due);
        const cells = unionOf(patches.filter(({ applied, liftedBy }) => applied !== redo && !liftedBy));
        if (!redo) stack.setLifted(edit.id, unionOf(patches.filter(({ liftedBy }) => liftedBy)), undefined);
        if (cells) this.toggle(stack, edit, cells, counted);
        if (cells && counted) this.last = { edit, redo };
      }
    }
  }

  /** With force, later layers are lifted out of the way. They go back when this edit is next undone or redone. */
  private toggle(stack: LayerStack, edit: Entry, cells: Mask, counted: boolean): void {
    const { entries } = this.state;
    const above = stack.above(edit.id).filter((id) => stack.isReadable(id));
    const lifted = above.map((id) => cells & unionOf(stack.patches(id).filter(({ liftedBy }) => liftedBy === edit.id)));
    for (const id of this.force ? above.toReversed() : []) {
      const applied = cells & unionOf(stack.patches(id).filter((patch) => patch.applied));
      if (applied)
        stack.setLifted(
          id,
          stack.toggle(id, applied, () => true),
          edit.id,
        );
    }
    const mayTake =
      (author: Author | undefined) =>
      (hand: Hand): boolean =>
        this.force || hand.author.id === author?.id;
    stack.toggle(edit.id, cells, mayTake(edit.author), (mask, by) => {
      const author = typeof by === "number" ? entries.get(by)?.author : by;
      if (author && counted) this.counts.keep(author, mask);
    });
    above.forEach((id, index) => {
      if (!lifted[index]) return;
      stack.setLifted(id, lifted[index], undefined);
      stack.toggle(id, lifted[index], mayTake(entries.get(id)?.author));
    });
  }
}

/** The height of the thinnest aligned slab that holds a mask. */
function slabAround(mask: Mask): number {
  const { min, max } = maskBounds({ x: 0, y: 0, z: 0 }, mask);
  return 1 << (32 - Math.clz32(min.y ^ max.y));
}
