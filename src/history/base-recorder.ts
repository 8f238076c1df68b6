import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../blocks/block-spec";
import type { BoundingBox } from "../geometry/bounding-box";
import { disownCells, settleHandsIn } from "../hands/settle";
import type { Mask } from "../region/mask";
import { sameSource } from "../world/snapshots/piece";
import type { SnapshotNamer } from "../world/snapshots/snapshot";
import { vacantCells } from "../world/write/attachments/stand-ins";
import type { Aside } from "../world/write/recorder";
import { type LayerStack, WORLD } from "./layer-stack";
import { decideMarks } from "./marks";
import type { JournalState } from "./state";

/** What the recorders of edits and of undos share: whatever they set aside waits in the saved history. */
export abstract class BaseRecorder {
  private readonly dimensionId: string;

  protected constructor(
    protected readonly state: JournalState,
    protected readonly dimension: Dimension,
    /** A box around the work. */
    private readonly bounds: BoundingBox | undefined,
  ) {
    this.dimensionId = dimension.id;
  }

  namer(): SnapshotNamer {
    return this.state.sections.snapshots.namer(this.dimensionId);
  }

  batch<T>(work: () => T): T {
    if (!this.state.sections.isChanging) settleHandsIn(this.dimensionId, this.bounds);
    this.state.saveHands();
    return this.state.sections.change(work);
  }

  flush(): void {
    this.state.sections.flush();
  }

  changed(origin: Vector3, mask: Mask): void {
    disownCells(this.dimensionId, origin, mask);
  }

  /** A cell's notes are folded when its block is set aside, so one that has a note has been changed by hand since. */
  vacantFor(origin: Vector3, { mask, standIn }: Aside): Mask {
    const stack = this.stackAt(origin);
    const noted = this.state.notes.cellsWithNotes(stack, mask);
    const vacant = vacantCells(this.dimension, origin, mask & ~noted, standIn);
    return noted ? vacant | stack.vacantFor(this.dimension, { mask: noted, standIn }) : vacant;
  }

  protected stackAt(cell: Vector3): LayerStack {
    return this.state.stackAt(this.dimensionId, cell);
  }

  /** Makes blocks wait. Those that wait already stay the work of the same entry. */
  protected wait(origin: Vector3, blocks: readonly Aside[], from: number, provisional?: true): void {
    const stack = this.stackAt(origin);
    for (const { mask, source, wet, leaves = air(), standIn = leaves } of blocks) {
      const earlier = stack.waiting.find((old) => sameSource(old.source, source) && old.mask & mask);
      stack.addWaiting([{ mask, source, wet, standIn, from: earlier?.from ?? from, provisional }]);
    }
  }

  /** Looks at the containers and signs that were opened in some cells, before they leave the world. */
  protected decideMarksIn(origin: Vector3, mask: Mask): void {
    const stack = this.stackAt(origin);
    stack.foldNotes(mask);
    stack.setMarks(WORLD, decideMarks(this.dimension, { origin, mask }, stack.surface.marks, true));
  }
}
