import type { Vector3 } from "@minecraft/server";
import { air } from "../blocks/block-spec";
import { type BoundingBox, enclosing } from "../geometry/bounding-box";
import { countMask, type Mask, maskBounds } from "../region/mask";
import type { Capture } from "../world/snapshots/capture";
import type { Piece } from "../world/snapshots/piece";
import type { Recorder, Save } from "../world/write/writer";
import type { Plan } from "./edit";
import type { Entry } from "./entry";
import { HistoryFullError } from "./errors";
import type { JournalState } from "./state";
import type { NewEntry } from "./store/entry-store";
import { sectionId } from "./store/section-format";

/** Builds the layer of a new edit, saving each part of it before the blocks are written. */
export class EditRecorder implements Recorder {
  readonly thorough = true;
  /** Made with the first change, so that an edit that changes nothing leaves no trace. */
  entry?: Entry;
  cells = 0;
  bounds?: BoundingBox;
  private snapshotCells = 0;
  /** Cells that were already right before the entry was made, and that it must claim if it ever is. */
  readonly unclaimed: { origin: Vector3; mask: Mask }[] = [];

  constructor(
    private readonly state: JournalState,
    private readonly fields: NewEntry,
    private readonly plan: Plan,
  ) {}

  readonly save: Save = (origin, changed, same, capture) => {
    if (changed) this.entry ??= this.state.entries.create(this.fields);
    if (this.entry) this.record(origin, changed, same, capture, true);
    else if (this.state.sections.has(sectionId(this.fields.dimension, origin)))
      this.unclaimed.push({ origin, mask: same });
  };

  covers(cell: Vector3): boolean {
    return this.plan.covers(cell);
  }

  together<T>(saves: () => T): T {
    this.state.saveHands();
    return this.state.sections.together(saves);
  }

  release(origin: Vector3, mask: Mask, capture: Capture): Piece[] {
    this.record(origin, mask, 0n, capture, true);
    return [{ mask, source: air() }];
  }

  expose(origin: Vector3, mask: Mask, capture: Capture): void {
    this.record(origin, mask, 0n, capture, false);
  }

  restOn(origin: Vector3, mask: Mask, capture: Capture): void {
    this.record(origin, 0n, mask, capture, false);
  }

  /**
   * `relied` are cells that the edit needs as they are. Where another layer made them so, this one claims them, or
   * undoing that layer would cut a hole in this edit.
   */
  private record(origin: Vector3, changed: Mask, relied: Mask, capture: Capture, counted: boolean): void {
    const { state } = this;
    const entry = this.entry!;
    const stack = state.sections.stack(sectionId(entry.dimension, origin));
    const own = stack.cellsOf(entry.id);
    const cells = changed | stack.coveredBesides(entry.id, relied & ~own);
    if (!cells) return;
    const before = state.sections.snapshots.cells;
    stack.cover(entry.id, cells);
    stack.resolve((mask) => capture(origin, mask));
    this.snapshotCells += state.sections.snapshots.cells - before;
    if (this.snapshotCells + state.sections.weightOf(entry) > state.limits.storedCells) {
      throw new HistoryFullError(state.limits.storedCells);
    }
    state.sections.save(stack);
    if (counted) this.cells += countMask(changed & ~own);
    this.bounds = enclosing(this.bounds, maskBounds(origin, cells));
  }
}
