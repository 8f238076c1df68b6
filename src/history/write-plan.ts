import type { Reading } from "../world/write/reading";
import { columnsOf } from "../world/write/steps/columns";
import { air } from "../blocks/block-spec";
import { cellsOf } from "../region/mask";
import { splitOnGrid } from "../region/section";
import { inLoadOrder } from "../runtime/chunk-loader";
import type { Job } from "../runtime/job";
import { inBatches } from "../world/read/cells";
import { captureCells } from "../world/snapshots/capture";
import { inColumn, type Piece, type SectionBlocks, unionOf, within } from "../world/snapshots/piece";
import { sentParts, sentRegion } from "../world/snapshots/send";
import { newGroup } from "../world/snapshots/snapshot";
import type { Changes } from "../world/write/changes";
import { finishWriting } from "../world/write/finish";
import { inSteps } from "../world/write/steps/steps";
import { Writer } from "../world/write/writer";
import { saveReliances } from "./conclude-edit";
import { type Carried, CARRIED_AT_ONCE, type Plan, type PlannedSection, type Planning } from "./edit";
import type { EditRecorder } from "./edit-recorder";
import { withSources } from "./layer";
import type { JournalState } from "./state";

/** For how many edits the whole columns are remembered. */
const MOST_REMEMBERED = 256;

/** Writes what an edit has planned, as its recorder saves each part. */
export class PlanWriter {
  private readonly writer: Writer;

  constructor(
    private readonly state: JournalState,
    private readonly planning: Planning,
    private readonly recorder: EditRecorder,
    changes: Changes,
  ) {
    this.writer = new Writer(planning.stepper, recorder, changes);
  }

  /** Returns how many blocks fell. */
  *write({ sections, carried, finale }: Plan): Job<number> {
    const planned = yield* inLoadOrder(sections);
    if (planned.some(({ drains }) => drains)) yield* this.drain(planned);
    if (carried && !carried.cut) yield* this.pickUp(carried);
    yield* this.writeSections(planned);
    if (carried) yield* this.putDown(carried);
    if (finale) yield* this.runFinale(finale);
    const { wholeColumns } = this.state;
    const written = this.writer.wholeColumns.slice();
    if (this.recorder.entry && written.length > 0) wholeColumns.set(this.recorder.entry.id, written);
    if (wholeColumns.size > MOST_REMEMBERED) wholeColumns.delete(wholeColumns.keys().next().value!);
    return yield* finishWriting(this.writer);
  }

  private *writeSections(planned: readonly PlannedSection[]): Job {
    const { progress } = this.planning;
    const columns = yield* columnsOf(planned);
    Object.assign(progress, { done: 0, total: planned.length });
    for (const { origin, mask, parts } of columns) {
      for (const part of splitOnGrid(origin, mask))
        yield* this.state.notes.foldAhead(this.writer.dimensionId, part.origin, part.mask);
      let pieces: readonly Piece[] | undefined;
      const coming = (): readonly Piece[] =>
        (pieces ??= inColumn(
          parts.map((part) => part.stroke(part.mask)),
          origin,
        ));
      yield* inSteps(this.writer, { origin, mask, coming }, (cells, reading) =>
        this.writeNow({ origin, pieces: within(coming(), cells) }, reading),
      );
      progress.done += parts.length;
    }
  }

  private *writeNow(blocks: SectionBlocks, reading?: Reading): Job {
    this.writer.write(blocks, this.recorder.save, reading);
    yield* this.writer.changes.catchUp(this.planning.stepper);
  }

  private *drain(planned: readonly PlannedSection[]): Job {
    const { writer, recorder, planning } = this;
    for (const { origin, mask, drains = 0n } of planned) {
      for (const cells of inBatches(mask & drains)) {
        yield* planning.stepper.stepFor(2, origin, cells);
        recorder.batch(() => {
          recorder.saveDrained(origin, cells);
          writer.setWater(origin, cells, false);
        });
        yield* writer.changes.catchUp(planning.stepper);
      }
    }
  }

  /** Takes the containers and signs of a move out of the world first, so that nobody can empty one that was copied. */
  private *pickUp({ cells, way }: Carried): Job {
    const { writer } = this;
    const goals = yield* sentRegion(way, cells);
    const sections = yield* inLoadOrder(cells.sections());
    for (const { origin, mask: all } of sections) {
      // Only where another takes its place can a cell end as it began.
      const replaced = all & goals.maskAt(origin);
      yield* writer.changes.readContents(writer.stepper, { origin, mask: all }, cellsOf(origin, replaced));
      for (const batch of inBatches(all, CARRIED_AT_ONCE)) {
        yield* inSteps(writer, { origin, mask: batch }, (mask, reading) =>
          this.writeNow({ origin, pieces: [{ mask, source: air() }] }, reading),
        );
      }
    }
    // Even a move that is interrupted must keep an older edit from being undone under the containers that it took.
    if (this.recorder.entry) yield* saveReliances(this.state, this.recorder.entry, cells, (mask) => mask);
  }

  private *putDown({ cells, way, cut }: Carried): Job {
    const { entry, carryingTo } = this.recorder;
    const giver = cut ?? entry;
    if (!giver) return;
    if (cut) this.state.entries.update([cut, { lends: true }]);
    // An older edit must not be undone under the containers that a cut has lent.
    if (cut) yield* saveReliances(this.state, cut, cells, (mask) => mask);
    const group = newGroup();
    const moved: SectionBlocks[] = [];
    for (const { origin, mask } of cells.sections()) {
      const pieces = withSources(within(this.state.stackAt(giver.dimension, origin).layer(giver.id).blocks, mask), []);
      moved.push(...sentParts(way, { origin, pieces }, group));
      yield 0.2;
    }
    const ordered = yield* inLoadOrder(moved);
    for (const blocks of ordered) {
      const { origin, pieces } = blocks;
      const due = { origin, mask: unionOf(pieces), coming: (): readonly Piece[] => pieces };
      yield* inSteps(this.writer, due, (mask, reading) => {
        carryingTo.addShifted(origin, mask);
        return this.writeNow({ origin, pieces: within(pieces, mask) }, reading);
      });
    }
  }

  private *runFinale({ cells, run }: NonNullable<Plan["finale"]>): Job {
    const { writer, recorder } = this;
    const { stepper, bounds } = this.planning;
    if (!bounds) return;
    for (const { origin, mask } of cells) {
      yield* stepper.step(origin, mask, 0.3);
      recorder.batch(() => {
        writer.supersede(origin, mask);
        const before = captureCells(writer.dimension, origin, mask, recorder.namer());
        writer.changes.noteBefore(origin, before);
        recorder.save({ origin, before, same: 0n });
      });
    }
    yield* stepper.stepOver(bounds);
    run();
    for (const { origin, mask } of cells) {
      yield* stepper.step(origin, mask, 0.5);
      writer.noteWritten(origin, [{ mask }]);
      yield* writer.changes.catchUp(stepper);
    }
  }
}
