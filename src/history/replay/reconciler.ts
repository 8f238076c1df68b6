import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../../geometry/bounding-box";
import { FULL_MASK, type Mask, maskBounds } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Fence } from "../../runtime/fence";
import type { Job, Progress } from "../../runtime/job";
import { Stepper } from "../../runtime/stepper";
import { inBatches } from "../../world/read/cells";
import { isSnapshot, unionOf } from "../../world/snapshots/piece";
import { finishWriting } from "../../world/write/finish";
import { inLightSteps } from "../../world/write/steps/steps";
import type { Look } from "../../world/write/look";
import { Writer } from "../../world/write/writer";
import type { Entry } from "../entry";
import { changedBy, type Layer, reachOf, withSources } from "../layer";
import type { LayerStack } from "../layer-stack";
import { SECTIONS_READ_AT_ONCE } from "../reliance";
import type { JournalState } from "../state";
import { touch } from "../work-queue";
import { carry } from "./carry";
import { Descent } from "./descent";
import { type Pass, swapWater, writeOwed } from "./pass";
import { makeRoom, retryWaiting } from "./retry-waiting";
import type { StepCounts } from "./step-counts";
import { StepRecorder } from "./step-recorder";
import { markSupports } from "./work-supports";

/** How an entry is undone or redone. */
export interface Replay {
  readonly force: boolean;
  readonly keepsOwnWork?: boolean;
  readonly counts: StepCounts;
  readonly progress: Progress;
  /** Work with the chunks that hold the cells, without waiting for those around them or for later ticks. */
  readonly immediate?: boolean;
  /** The edits were not asked for, so what they have to leave is not told of. */
  readonly quiet?: boolean;
  /** Where its author may work in a dimension, unless that is everywhere. */
  fenceIn?(dimension: string): Fence | undefined;
}

/** The cells of a section that a pass looks at. */
export interface DueSection {
  readonly origin: Vector3;
  mask: Mask;
  /** The oldest target that has a layer there. */
  readonly floor: number;
  /** The thinnest slab that cuts through no snapshot, whose rest would have to be emptied cell by cell. */
  height: number;
}

function isMove({ way, cut }: Entry): boolean {
  return !!way && cut === undefined;
}

/** The height of the thinnest aligned slab that holds a mask. */
function slabAround(mask: Mask): number {
  const { min, max } = maskBounds({ x: 0, y: 0, z: 0 }, mask);
  return 1 << (32 - Math.clz32(min.y ^ max.y));
}

/** Finds the sections of the targets. `cellsOf` says which cells of a layer are meant. */
export function* dueSections(
  { state, targets, recorder }: Pass,
  cellsOf: (stack: LayerStack, layer: Layer) => Mask,
): Job<DueSection[]> {
  const found = new Map<string, DueSection>();
  let seen = 0;
  for (const id of targets.keys()) {
    for (const section of [...state.sections.sectionsOf(id)]) {
      if (seen++ % SECTIONS_READ_AT_ONCE === 0) yield;
      const stack = state.sections.stack(section);
      const layer = stack.layer(id);
      const mask = cellsOf(stack, layer) | unionOf(stack.surface.blocks);
      if (!mask) continue;
      const due = found.get(section) ?? {
        origin: stack.origin,
        mask: 0n,
        floor: id,
        height: 1,
      };
      for (const { mask, source } of layer.blocks)
        if (source && isSnapshot(source)) due.height = Math.max(due.height, slabAround(mask));
      due.mask |= mask;
      found.set(section, due);
      recorder.due.add(due.origin, mask & changedBy(layer));
    }
  }
  return yield* inLoadOrder(found.values());
}

function* descend(pass: Pass, { origin, mask, floor, height }: DueSection): Job {
  const { stepper, changes } = pass.writer;
  yield* pass.state.notes.foldAhead(pass.writer.dimensionId, origin, mask);
  // The blocks of the oldest target are what the world is likely to get.
  const coming = withSources(pass.state.stackAt(pass.writer.dimensionId, origin).layer(floor).blocks, []);
  const weight = height > 1 ? 1.5 : 1;
  function* swapAll(cells: Mask, look?: Look): Job {
    const descent = new Descent(pass, { origin, mask: cells }, floor);
    for (; ; look = undefined) {
      const more = pass.recorder.step(() => {
        const unfinished = descent.advance();
        writeOwed(pass, origin, cells, undefined, look);
        return unfinished;
      });
      yield* changes.catchUp(stepper);
      if (!more) return;
      yield* stepper.step(origin, cells, weight);
    }
  }
  for (const slab of stepper.slabs(origin, mask, height))
    yield* inLightSteps(pass.writer, { origin, mask: slab, weight, coming: () => coming }, swapAll);
}

function* dryAll(pass: Pass): Job {
  for (const drying of pass.drying.splice(0)) {
    for (const mask of inBatches(drying.mask)) {
      yield* pass.writer.stepper.stepFor(2, drying.origin, mask);
      pass.recorder.step(() => {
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
      recorder.step(() => markSupports(state, writer.dimension, origin, { ...work, mask }));
    }
  }
}

/** A pass over some edits of one dimension, which come oldest first. */
export function passOver(state: JournalState, stepper: Stepper, edits: readonly Entry[], how: Replay): Pass {
  const counts = how.counts.in(stepper.dimension);
  const recorder = new StepRecorder(state, stepper, counts, edits.at(-1)!);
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
    for (const move of this.edits.filter(isMove).reverse()) yield* carry(pass, move);
    Object.assign(how.progress, { done: 0, total: sections.length });
    for (const section of sections) {
      yield* descend(pass, section);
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
      for (const section of sections) yield* descend(pass, section);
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

/** The moves and pastes with containers that had to stay, which a step over some edits may set free. Newest first. */
export function stuckNear({ entries, sections }: JournalState, edits: readonly Entry[]): Entry[] {
  // An edit's bounds leave out the cells that it only relies on, which may be what holds a container back.
  const shareSection = (edit: Entry, move: Entry): boolean =>
    [...sections.sectionsOf(move.id)].some((section) => sections.sectionsOf(edit.id).has(section));
  const near = [...entries.stuck].filter(
    (move) => move.status !== "damaged" && edits.some((edit) => touch(edit, move) || shareSection(edit, move)),
  );
  return near.sort((a, b) => b.id - a.id);
}
