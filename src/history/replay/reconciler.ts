import type { BoundingBox } from "../../geometry/bounding-box";
import { FULL_MASK } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import type { Fence } from "../../runtime/fence";
import type { Job, Progress } from "../../runtime/job";
import { Stepper } from "../../runtime/stepper";
import { inBatches } from "../../world/read/cells";
import { finishWriting } from "../../world/write/finish";
import { Writer } from "../../world/write/writer";
import type { Entry } from "../entry";
import { changedBy, reachOf } from "../layer";
import type { JournalState } from "../state";
import { touch } from "../work-queue";
import { carry } from "./carry";
import { dueColumns, dueSections } from "./due-columns";
import { type Pass, swapWater, writeOwed } from "./pass";
import { makeRoom, retryWaiting } from "./retry-waiting";
import type { ReplayCounts } from "./replay-counts";
import { ReplayRecorder } from "./replay-recorder";
import { handBackFalls } from "./shared-falls";
import { swapColumn } from "./swap-column";
import { markSupports } from "./work-supports";

/** How an entry is undone or redone. */
export interface Replay {
  readonly force: boolean;
  readonly keepsOwnWork?: boolean;
  readonly counts: ReplayCounts;
  readonly progress: Progress;
  /** Work with the chunks that hold the cells, without waiting for those around them or for later ticks. */
  readonly immediate?: boolean;
  /** The edits were not asked for, so what they have to leave is not told of. */
  readonly quiet?: boolean;
  /** Where its author may work in a dimension, unless that is everywhere. */
  fenceIn?(dimension: string): Fence | undefined;
}

function isMove({ way, cut }: Entry): boolean {
  return !!way && cut === undefined;
}

function* dryAll(pass: Pass): Job {
  for (const drying of pass.drying.splice(0)) {
    for (const mask of inBatches(drying.mask)) {
      yield* pass.writer.stepper.stepFor(2, drying.origin, mask);
      pass.recorder.batch(() => {
        swapWater(pass, { ...drying, mask }, false);
        writeOwed(pass, drying.origin, mask);
      });
      yield* pass.writer.changes.catchUp(pass.writer.stepper);
    }
  }
}

function* markReturned({ state, writer, recorder, returned }: Pass): Job {
  for (const { origin, work } of returned.splice(0)) {
    for (const mask of inBatches(work.mask)) {
      yield* writer.stepper.stepFor(2, origin, mask);
      recorder.batch(() => markSupports(state, writer.dimension, origin, { ...work, mask }));
    }
  }
}

/** A pass over some edits of one dimension, which come oldest first. */
export function passOver(state: JournalState, stepper: Stepper, edits: readonly Entry[], how: Replay): Pass {
  const counts = how.counts.in(stepper.dimension);
  const recorder = new ReplayRecorder(state, stepper, counts, edits);
  const writer = new Writer(stepper, recorder, counts.changes);
  const targets = new Map(edits.map((edit) => [edit.id, edit]));
  return {
    state,
    writer,
    recorder,
    counts,
    targets,
    force: how.force,
    keepsOwnWork: how.keepsOwnWork,
    returned: [],
    cleared: new Map(),
    drying: [],
    reports: !how.quiet,
  };
}

/** Makes the cells of some edits in one dimension agree with which entries are in force. Safe to run again. */
export class Reconciler {
  private readonly pass: Pass;

  /** `edits` come oldest first. */
  constructor(
    private readonly state: JournalState,
    stepper: Stepper,
    private readonly edits: readonly Entry[],
    private readonly how: Replay,
  ) {
    this.pass = passOver(state, stepper, edits, how);
  }

  /** With a `clip`, it keeps to the cells of that revert. */
  *run(bounds: BoundingBox, clip?: Entry): Job {
    const { pass, how } = this;
    const sections = yield* dueSections(
      pass,
      (stack, layer) => reachOf(layer) & (clip ? changedBy(stack.layer(clip.id)) : FULL_MASK),
    );
    yield* handBackFalls(pass, sections);
    for (const move of this.edits.filter(isMove).reverse()) yield* carry(pass, move);
    const columns = yield* dueColumns(pass, sections);
    Object.assign(how.progress, { done: 0, total: columns.length });
    for (const column of columns) {
      yield* swapColumn(pass, column);
      how.progress.done++;
    }
    yield* dryAll(pass);
    while (yield* this.retryStuck());
    yield* retryWaiting(pass, bounds);
    pass.counts.fell += yield* finishWriting(pass.writer, !how.immediate);
    yield* markReturned(pass);
    if (!how.force) return;
    yield* makeRoom(pass, bounds);
    pass.counts.fell += yield* finishWriting(pass.writer, !how.immediate);
  }

  /** Goes on with the moves nearby whose containers had to stay, and tells whether any could go now. */
  private *retryStuck(): Job<boolean> {
    const { entries } = this.state;
    let progressed = false;
    for (const move of stuckNear(this.state, this.edits).filter(isMove)) {
      const pass = {
        ...this.pass,
        targets: new Map([[move.id, move]]),
        force: false,
        cleared: new Map(),
        reports: false,
      };
      const before = yield* this.undoneEnds(move);
      if (!(yield* carry(pass, move))) continue;
      entries.updateLater(move, { stuck: undefined });
      const sections = yield* dueSections(pass, (_, layer) => layer.carriedFrom | layer.carriedTo);
      const columns = yield* dueColumns(pass, sections);
      for (const column of columns) yield* swapColumn(pass, column);
      yield* dryAll(pass);
      if (!before.equals(yield* this.undoneEnds(move))) progressed = true;
    }
    return progressed;
  }

  private *undoneEnds({ id }: Entry): Job<Region> {
    const { sections } = this.state;
    const ends = new RegionBuilder();
    for (const section of [...sections.sectionsOf(id)]) {
      const stack = sections.stack(section);
      const { carriedFrom, carriedTo, undone } = stack.layer(id);
      ends.add(stack.origin, (carriedFrom | carriedTo) & undone);
      yield 0.1;
    }
    return ends.build();
  }
}

/** The moves and pastes with containers that had to stay, which a replay over some edits may set free. Newest first. */
export function stuckNear({ entries, sections }: JournalState, edits: readonly Entry[]): Entry[] {
  // An edit's bounds leave out the cells that it only relies on, which may be what holds a container back.
  const shareSection = (edit: Entry, move: Entry): boolean =>
    [...sections.sectionsOf(move.id)].some((section) => sections.sectionsOf(edit.id).has(section));
  const near = [...entries.stuck].filter(
    (move) => move.status !== "damaged" && edits.some((edit) => touch(edit, move) || shareSection(edit, move)),
  );
  return near.sort((a, b) => b.id - a.id);
}
