import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../blocks/block-spec";
import { wayBack } from "../geometry/way";
import type { Mask } from "../region/mask";
import { RegionBuilder } from "../region/region";
import type { Job } from "../runtime/job";
import { maskOfCells } from "../world/read/cells";
import { isHolder } from "../world/read/contents";
import { cellsHolding, unionOf, within } from "../world/snapshots/piece";
import { sentCells } from "../world/snapshots/send";
import type { Aside, Overwriting, Recorder } from "../world/write/recorder";
import type { Save } from "../world/write/writer";
import { BaseRecorder } from "./base-recorder";
import type { Plan } from "./edit";
import type { Entry } from "./entry";
import { type LayerStack, WORLD } from "./layer-stack";
import { marksUnder } from "./marks";
import type { JournalState } from "./state";
import type { NewEntry } from "./store/entry-store";
import { chargeFor } from "./stored-cells";
import { noteBegun } from "./unseen-work";

/** Builds the layers of a new edit, saving each part of them before the blocks are written. */
export class EditRecorder extends BaseRecorder implements Recorder {
  readonly restores = false;
  /** Made with the first change, so that an edit that changes nothing leaves no trace. */
  entry?: Entry;
  /** The cells that did not get their block, because nothing would hold it. */
  readonly leftOut = new RegionBuilder();
  /** The paths and farmland among the blocks that were left out. */
  readonly covered = new RegionBuilder();
  /** The cells that the edit needs as they are. */
  readonly reliedOn = new RegionBuilder();
  /** The cells for which the layer holds something other than what the world showed. */
  readonly hidden = new RegionBuilder();
  /** The cells to which a move is taking containers or signs now. */
  readonly carryingTo = new RegionBuilder();
  /** Those of them whose container or sign has been put off, and may yet arrive. */
  private readonly awaited = new RegionBuilder();
  /** The cells whose new block has been put off. */
  private readonly putOff = new RegionBuilder();
  /** What had been captured in all when the present batch was last charged. */
  private charged?: number;
  /** Whether the present batch has saved anything, after which it may change the world. */
  private hasFlushed = false;

  constructor(
    state: JournalState,
    dimension: Dimension,
    private readonly fields: NewEntry,
    private readonly plan: Plan,
  ) {
    super(state, dimension, fields.bounds);
  }

  readonly save: Save = ({ origin, before, same }) => {
    this.reliedOn.add(origin, same);
    const changed = same ? unionOf(before) & ~same : unionOf(before);
    if (!changed && !this.entry) return;
    const { id } = this.own();
    const stack = this.stackAt(origin);
    stack.foldNotes(changed | (same & unionOf(stack.surface.blocks)));
    const absent = this.absentIn(stack, changed | same);
    this.hidden.add(origin, absent);
    this.decideMarksIn(origin, changed | absent);
    stack.cover(this.dimension, id, same ? within(before, changed | absent) : before);
  };

  /** Notes that cells are about to lose their water and keep their blocks. */
  saveDrained(origin: Vector3, mask: Mask): void {
    const stack = this.stackAt(origin);
    const { id } = this.own();
    const { drained, blocks } = stack.layer(id);
    stack.foldNotes(mask);
    const { marks } = stack.surface;
    if (unionOf(marks) & mask) stack.setMarks(WORLD, [...within(marks, ~mask), ...marksUnder(id, within(marks, mask))]);
    stack.update(id, { drained: drained | (mask & ~unionOf(blocks)) });
    this.reliedOn.add(origin, mask);
    this.flush();
  }

  override batch<T>(work: () => T): T {
    if (this.charged !== undefined) return work();
    this.charged = this.state.sections.snapshots.cellsTaken;
    this.hasFlushed = false;
    try {
      const result = super.batch(work);
      this.charge();
      return result;
    } finally {
      this.charged = undefined;
    }
  }

  override flush(): void {
    // A batch that is changing the world must reach its end, or sand that it has not yet held up would fall unrecorded.
    if (!this.hasFlushed) this.charge();
    this.hasFlushed = true;
    super.flush();
  }

  covers(cell: Vector3): boolean {
    return this.plan.covers(cell);
  }

  setAside(origin: Vector3, blocks: readonly Aside[]): void {
    const old = this.withoutNew(origin, blocks, true);
    if (old.length === 0) return;
    this.decideMarksIn(origin, unionOf(old.filter(({ standIn }) => standIn)));
    this.wait(origin, old, this.own().id, true);
  }

  arrived(origin: Vector3, blocks: readonly Aside[]): void {
    this.stackAt(origin).removeWaiting(this.withoutNew(origin, blocks));
    this.noteCarried(origin, this.stopAwaiting(origin, blocks));
  }

  stranded(origin: Vector3, blocks: readonly Aside[]): void {
    if (blocks.length === 0) return;
    const stack = this.stackAt(origin);
    const { id } = this.own();
    const old = blocks.filter(({ isNew }) => !isNew);
    const had = unionOf(stack.layer(id).blocks);
    // What the edit itself had put there is left out after all. Only a container or a sign is worth waiting for.
    const own = within(old, had).flatMap((each) => {
      const holders = maskOfCells(origin, cellsHolding(origin, each, isHolder));
      return [...within([each], holders), ...within([{ ...each, isNew: true }], ~holders)];
    });
    this.crowdedOut(origin, [...blocks.filter(({ isNew }) => isNew), ...own]);
    if (unionOf(old) & ~had) stack.coverAside(id, within(old, ~had));
  }

  crowdedOut(origin: Vector3, blocks: readonly Aside[]): void {
    const lost = blocks.filter(({ source }) => source !== air());
    this.withoutNew(origin, blocks);
    this.stopAwaiting(origin, blocks);
    this.leftOut.add(origin, unionOf(lost));
    for (const each of lost)
      this.covered.add(
        origin,
        maskOfCells(
          origin,
          cellsHolding(origin, each, (spec) => spec.crushable),
        ),
      );
    this.stackAt(origin).removeWaiting(blocks);
    this.wait(
      origin,
      lost.filter(({ isNew }) => !isNew),
      this.own().id,
    );
  }

  superseded(origin: Vector3, blocks: readonly Aside[]): void {
    const stack = this.stackAt(origin);
    const { id } = this.own();
    const old = this.withoutNew(origin, blocks);
    this.stopAwaiting(origin, blocks);
    const had = unionOf(stack.layer(id).blocks);
    stack.removeWaiting(within(old, had));
    for (const each of within(old, ~had)) {
      const vacant = stack.vacantFor(this.dimension, each);
      if (vacant) stack.coverAside(id, within([each], vacant));
      this.wait(origin, within([each], ~vacant), id);
    }
  }

  written(origin: Vector3, mask: Mask): void {
    const carried = this.plan.carried ? mask & this.carryingTo.maskAt(origin) : 0n;
    if (!carried) return;
    const putOff = carried & this.putOff.maskAt(origin);
    this.carryingTo.remove(origin, carried);
    this.awaited.add(origin, putOff);
    this.noteCarried(origin, carried ^ putOff);
  }

  restsOn(origin: Vector3, mask: Mask): void {
    this.reliedOn.add(origin, mask);
  }

  *prepareFor(): Job {}

  mayFall(): boolean {
    return true;
  }

  saveFall(overwriting: Overwriting): void {
    this.save(overwriting);
  }

  /** A container that has reached its new place leaves the layer, so that it exists only once. */
  private noteCarried(origin: Vector3, mask: Mask): void {
    if (!mask) return;
    const { id } = this.own();
    const target = this.stackAt(origin);
    const { way, cut } = this.plan.carried!;
    const { carriedTo, borrowed } = target.layer(id);
    target.update(id, { carriedTo: carriedTo | mask, borrowed: cut ? borrowed | mask : 0n });
    for (const from of sentCells(wayBack(way), { origin, mask })) {
      const giver = cut?.id ?? id;
      const source = this.state.stackAt((cut ?? this.own()).dimension, from.origin);
      const { carriedFrom, lent } = source.layer(giver);
      source.setBlocks(giver, [{ mask: from.mask, source: air() }]);
      source.update(giver, cut ? { lent: lent | from.mask } : { carriedFrom: carriedFrom | from.mask });
      if (!cut) this.reliedOn.add(from.origin, from.mask);
    }
  }

  /** Returns the cells in which some blocks were awaited. Whatever is written there later is not what the move carried. */
  private stopAwaiting(origin: Vector3, blocks: readonly Aside[]): Mask {
    const mask = this.awaited.maskAt(origin) & unionOf(blocks.filter(({ isNew }) => isNew));
    if (mask) this.awaited.remove(origin, mask);
    return mask;
  }

  /** Notes whether the new ones among some blocks are put off, and returns the others. */
  private withoutNew(origin: Vector3, blocks: readonly Aside[], arePutOff = false): Aside[] {
    const fresh = unionOf(blocks.filter(({ isNew }) => isNew));
    if (fresh) this.putOff[arePutOff ? "add" : "remove"](origin, fresh);
    return blocks.filter(({ isNew }) => !isNew);
  }

  /** The cells that stand for a block which is not in the world: one that they are owed, or one that waits. */
  private absentIn(stack: LayerStack, mask: Mask): Mask {
    const owed = unionOf(within(stack.surface.blocks, mask));
    return within(stack.waiting, mask).reduce((all, blocks) => all | stack.vacantFor(this.dimension, blocks), owed);
  }

  /** The entry, made now if nothing has been saved yet. */
  own(): Entry {
    if (!this.entry) {
      const { way, cut } = this.plan.carried ?? {};
      this.entry = this.state.entries.create({ ...this.fields, way, cut: cut?.id });
      noteBegun(this.entry, this.plan);
      chargeFor(this.state, this.entry, 0);
    }
    return this.entry;
  }

  private charge(): void {
    const { cellsTaken } = this.state.sections.snapshots;
    if (!this.entry || this.charged === undefined) return;
    chargeFor(this.state, this.entry, cellsTaken - this.charged);
    this.charged = cellsTaken;
  }
}
