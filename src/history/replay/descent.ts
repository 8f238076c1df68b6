import { FULL_MASK, type Mask } from "../../region/mask";
import type { Section } from "../../region/section";
import { structureManager } from "../../runtime/scratch";
import { isSnapshot, merged, unionOf, within } from "../../world/snapshots/piece";
import type { Entry } from "../entry";
import { cellsInForce } from "../in-force";
import { changedBy, type Layer, type Patch, reachOf } from "../layer";
import { type LayerStack, WORLD } from "../layer-stack";
import { decideMarks, replacedSince, stops } from "../marks";
import { isStacked } from "../reliance";
import { type Cover, Overhead, shownOf } from "./overhead";
import { type Pass, swapWater } from "./pass";
import { releaseSupports, workSince } from "./work-supports";

/** What one step may cost, where reading a layer counts 1. */
const STEP_COST = 24;
const SWAP_COST = 4;
const WORLD_SWAP_COST = 8;

/** The work on one layer, which may take several steps. */
interface Visit {
  readonly edit: Entry;
  /** The cells in which the edit should show. */
  readonly shown: Mask;
  /** The cells in which it may have begun or ceased to. */
  readonly moved: Mask;
  readonly forced: Mask;
  /** The cells that have still to be looked at. */
  open: Mask;
}

/**
 * Goes down through the layers over some cells of one section, and swaps each where it is not as it should be. It
 * works a few layers at a time, and leaves the blocks that the world is then owed for its caller to write.
 */
export class Descent {
  private readonly overhead: Overhead;
  /** The last layer that has been passed. */
  private passed = Infinity;
  /** The cells that an edit has begun or ceased to rely on, in which older edits may have to follow. */
  private loose = 0n;
  private visit?: Visit;
  private cost = 0;
  private stack!: LayerStack;

  /**
   * No layer under `floor` needs a look, unless one above it turns out to rely on it. Given a `copy` of the section's
   * layers, it swaps only in that, and changes nothing.
   */
  constructor(
    private readonly pass: Pass,
    private readonly cells: Section,
    private floor: number,
    private readonly copy?: LayerStack,
  ) {
    this.overhead = new Overhead(cells.mask);
  }

  /** Does one step's work, and tells whether there is more. */
  advance(): boolean {
    const { state, writer } = this.pass;
    this.stack = this.copy ?? state.stackAt(writer.dimensionId, this.cells.origin);
    this.stack.foldNotes(this.cells.mask);
    for (this.cost = 0; ; this.cost++) {
      const id = this.stack.below(this.passed);
      if (id === undefined || id < this.floor) return false;
      if (this.cost >= STEP_COST) return true;
      const edit = state.entries.get(id);
      if (isStacked(edit) && this.visit?.edit !== edit) this.visit = this.begin(edit);
      if (this.visit && this.visit.edit === edit) {
        if (this.visit.open && !this.bringInLine(this.visit)) return true;
        this.end(this.visit);
      }
      this.passed = id;
    }
  }

  private begin(edit: Entry): Visit | undefined {
    const { stack, pass } = this;
    const reach = reachOf(stack.layer(edit.id)) & this.cells.mask;
    if (!reach) return undefined;
    const isTarget = pass.targets.has(edit.id);
    const { lifted, released } = this.updateLifts(edit, reach);
    const moved = isTarget ? reach : lifted | released;
    const open = moved | (this.loose & reach);
    const forced = isTarget && pass.force ? reach : lifted;
    return {
      edit,
      shown: shownOf(pass.state.entries, stack, edit),
      moved,
      forced,
      open: open && this.isSound(edit) ? open : 0n,
    };
  }

  private end({ edit, shown, moved }: Visit): void {
    const layer = this.stack.layer(edit.id);
    for (const { mask, on } of within(layer.reliesOn, moved | this.loose)) {
      this.loose |= mask;
      this.floor = Math.min(this.floor, on);
    }
    // A damaged layer never swaps again, so force goes past it. Otherwise what lies under it could never come back.
    if (!this.pass.force || !this.isDamaged(edit, this.cells.mask)) this.overhead.pass(edit, layer, shown);
  }

  /** With force, a later edit is lifted out of a target's way. It goes back when the target is next undone or redone. */
  private updateLifts(edit: Entry, reach: Mask): { lifted: Mask; released: Mask } {
    const { stack, pass } = this;
    const before = stack.layer(edit.id).lifted;
    if ((before.length === 0 && !pass.force) || !this.isSound(edit)) return { lifted: 0n, released: 0n };
    const inForce = cellsInForce(pass.state.entries, stack, edit);
    const ends = ({ mask, by }: Layer["lifted"][number]): Mask => mask & reach & (this.dueOf(by) | ~inForce);
    const released = before.reduce((all, lift) => all | ends(lift), 0n);
    const lifts = within(before, ~released);
    let free = reach & inForce & ~unionOf(before);
    const older = pass.force && !pass.targets.has(edit.id) ? [...pass.targets.keys()].filter((id) => id < edit.id) : [];
    for (const by of older) {
      const mask = free & this.dueOf(by);
      if (mask) lifts.push({ mask, by });
      free &= ~mask;
    }
    const lifted = unionOf(lifts) & ~unionOf(before);
    if (lifted | released) stack.update(edit.id, { lifted: merged(lifts, (a, b) => a.by === b.by) });
    return { lifted, released };
  }

  /** The cells in which a target that has not been passed yet is not as it should be. */
  private dueOf(id: number): Mask {
    const target = this.pass.targets.get(id);
    if (!target) return 0n;
    const layer = this.stack.layer(id);
    return changedBy(layer) & ~(layer.undone ^ shownOf(this.pass.state.entries, this.stack, target));
  }

  /**
   * Swaps the cells that are not as the edit, and the later edits that rely on them, would have them. Tells whether it
   * got through them all.
   */
  private bringInLine(visit: Visit): boolean {
    const { edit, shown, forced } = visit;
    const layer = this.stack.layer(edit.id);
    const own = visit.open & changedBy(layer);
    const demands = within(this.overhead.demandsOn(edit.id), own & ~forced);
    const wanted = demands.reduce(
      (mask, demand) => (demand.on === edit.id ? mask | demand.mask : mask & ~demand.mask),
      shown,
    );
    for (const demand of demands) this.keep(edit, demand.by, demand.mask & (wanted ^ shown));
    // A later edit that relies on a cell has brought it this way already, and may have drained it. Yet another may cover it.
    const ahead = this.isReported(edit) ? unionOf(demands) & (layer.undone ^ shown) & ~(wanted ^ shown) : 0n;
    for (const { id, mask } of ahead ? this.overhead.coversOf(ahead) : [])
      if (id !== WORLD) this.keep(edit, this.pass.state.entries.get(id)!, mask);
    for (const { by, mask } of within(demands, ahead)) this.keep(edit, by, mask & this.stack.layer(by.id).drained);
    const due = this.withoutStuck(edit, own & ~(layer.undone ^ wanted));
    for (const cover of due ? this.overhead.coversOf(due) : []) {
      if (this.cost >= STEP_COST) return false;
      visit.open &= ~cover.mask;
      const over = this.pass.state.entries.get(cover.id);
      const free = over && this.isDamaged(over, cover.mask) ? 0n : this.unmarked(edit, cover, forced);
      if (over) this.keep(edit, over, cover.mask);
      if (free & ~layer.drained) this.swapBlocks(edit, cover.id, free & ~layer.drained);
      if (free & layer.drained && !this.copy) this.swapWater(edit, cover.id, free & layer.drained);
    }
    return true;
  }

  /** Leaves out the cells of a move, a cut or its paste whose containers and signs are elsewhere. */
  private withoutStuck(edit: Entry, due: Mask): Mask {
    const { carriedFrom, carriedTo, lent, borrowed, undone } = this.stack.layer(edit.id);
    if (!edit.way) return lent ? due & ~lent : due;
    if (this.copy) return due;
    const ready = edit.cut ? borrowed | ~undone : (this.pass.cleared.get(edit.id)?.maskAt(this.cells.origin) ?? 0n);
    const stuck = due & (carriedFrom | carriedTo) & ~ready;
    if (stuck && !edit.stuck) this.pass.state.entries.updateLater(edit, { stuck: true });
    return due & ~stuck;
  }

  /** Those of a cover's cells that no work by hand keeps from an edit. */
  private unmarked(edit: Entry, { id, mask }: Cover, forced: Mask): Mask {
    const { stack, pass } = this;
    const { origin } = this.cells;
    const { drained } = stack.layer(edit.id);
    if (id === WORLD)
      stack.setMarks(WORLD, decideMarks(pass.writer.dimension, { origin, mask }, stack.surface.marks, false));
    let free = mask;
    for (const mark of within(stack.contentOf(id).marks, mask & ~forced)) {
      // Water can come and go around a container or a support without harm.
      const cells = mark.change === "contents" || mark.holds !== undefined ? mark.mask & ~drained : mark.mask;
      if (!stops(mark, edit, pass.keepsOwnWork)) continue;
      if (this.isReported(edit)) pass.counts.keep(mark.author, origin, cells);
      free &= ~cells;
    }
    return free;
  }

  private swapBlocks(edit: Entry, cover: number, mask: Mask): void {
    const { stack } = this;
    const { writer, recorder, counts } = this.pass;
    const { origin } = this.cells;
    this.cost += cover === WORLD ? WORLD_SWAP_COST : SWAP_COST;
    if (cover === WORLD) {
      const marks = decideMarks(writer.dimension, { origin, mask }, stack.surface.marks, true);
      const own = marks.filter((mark) => replacedSince(mark, edit) && mark.author.id === edit.author.id);
      if (own.length > 0) counts.byHand.add(origin, unionOf(own) & mask & ~stack.layer(edit.id).undone);
      stack.setMarks(WORLD, marks);
      if (!this.copy) this.followWork(edit, mask);
      writer.supersede(origin, mask);
      recorder.noteSwap(edit, origin, mask);
    }
    stack.swap(writer.dimension, edit.id, cover, mask);
  }

  /** Sees to the supports of the work by hand that a swap with the world takes into an undone layer, or out of one. */
  private followWork(edit: Entry, mask: Mask): void {
    const { stack, pass, cells } = this;
    const { marks, undone } = stack.layer(edit.id);
    for (const work of workSince(edit, marks, mask & undone)) pass.returned.push({ origin: cells.origin, work });
    const leaving = workSince(edit, stack.surface.marks, mask & ~undone);
    if (leaving.length === 0) return;
    releaseSupports(pass.state, pass.writer.dimension, stack, leaving);
    stack.foldNotes(cells.mask);
  }

  private swapWater(edit: Entry, cover: number, cells: Mask): void {
    const { origin } = this.cells;
    const { undone } = this.stack.layer(edit.id);
    this.cost += WORLD_SWAP_COST;
    if (cells & undone) this.pass.drying.push({ edit, cover, origin, mask: cells & undone });
    if (cells & ~undone) swapWater(this.pass, { edit, cover, origin, mask: cells & ~undone }, true);
  }

  private keep(edit: Entry, by: Entry, mask: Mask): void {
    const { targets, counts } = this.pass;
    if (mask && this.isReported(edit) && !targets.has(by.id)) counts.keep(by.author, this.cells.origin, mask);
  }

  private isReported({ id }: Entry): boolean {
    return this.pass.reports && this.pass.targets.has(id);
  }

  /** Whether a layer can be swapped. One that is leaving the history cannot, though it can still be a cover. */
  private isSound(edit: Entry): boolean {
    return !this.isDamaged(edit, FULL_MASK) && (this.pass.targets.has(edit.id) || !edit.dropping);
  }

  /** Whether a layer has lost its record, or a snapshot for some cells. The targets' snapshots have been checked. */
  private isDamaged(edit: Entry, mask: Mask): boolean {
    const { damage, blocks } = this.stack.layer(edit.id);
    if (damage || this.pass.targets.has(edit.id)) return !!damage;
    const isLost = ({ source }: Patch): boolean =>
      !!source && isSnapshot(source) && !structureManager().get(source.structure);
    return edit.status === "damaged" || within(blocks, mask).some(isLost);
  }
}
