import type { Vector3 } from "@minecraft/server";
import { standIn } from "../../blocks/block-spec";
import { canHold } from "../../blocks/supports";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { FACES } from "../../geometry/face";
import { flood } from "../../region/flood";
import { cellMask, type Mask } from "../../region/mask";
import type { Region } from "../../region/region";
import { originsUnder, rebase, type Section, sectionOrigin } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { specAt, specNear } from "../../world/read/block-at";
import { across, inBatches, maskOfCells } from "../../world/read/cells";
import { isHolder } from "../../world/read/contents";
import { readEach } from "../../world/read/palette";
import { cellsHolding, isSnapshot, unionOf, within } from "../../world/snapshots/piece";
import { Standing } from "../../world/write/attachments/standing";
import type { Aside } from "../../world/write/recorder";
import { reasonOf } from "../../world/write/sand/props";
import type { Entry } from "../entry";
import type { Waiting } from "../layer";
import { originOfId, sectionId } from "../store/section-id";
import type { Pass } from "./pass";

/** The sections with waiting blocks that a pass could concern. Sand may wait for a cell far below. */
function* sectionsToRetry({ state, writer, targets }: Pass, bounds: BoundingBox): Job<{ origin: Vector3 }[]> {
  const found: { origin: Vector3 }[] = [];
  const { min, max } = BoundingBoxUtils.dilate(bounds, { x: 16, y: 0, z: 16 });
  for (const [index, section] of [...state.sections.withWaiting].entries()) {
    if (index % 20 === 19) yield;
    const origin = originOfId(section);
    if (sectionId(writer.dimensionId, origin) !== section) continue;
    const isNear = origin.x + 15 >= min.x && origin.x <= max.x && origin.z + 15 >= min.z && origin.z <= max.z;
    if (isNear || state.sections.stack(section).waiting.some(({ from }) => targets.has(from))) found.push({ origin });
  }
  return yield* inLoadOrder(found);
}

/** The blocks that wait in a section, apart from those that this writer or another's unfinished work has in hand. */
function waitingIn({ state, writer, targets }: Pass, origin: Vector3): Waiting[] {
  const inHand = writer.deferred.maskAt(origin) | writer.watched.maskAt(origin);
  const { waiting } = state.stackAt(writer.dimensionId, origin);
  return within(waiting, ~inHand).filter(({ provisional, from }) => !provisional || targets.has(from));
}

/** The waiting blocks that have a new chance. Trying others could make them break and drop once more. */
function* hopefulCells(pass: Pass, sections: readonly { origin: Vector3 }[]): Job<Region> {
  const { recorder, targets, writer } = pass;
  const changedAt = (corner: Vector3): Mask =>
    originsUnder(corner).reduce(
      (mask, origin) => mask | rebase(recorder.touched.maskAt(origin) | writer.deferred.maskAt(origin), origin, corner),
      0n,
    );
  const seeds: Section[] = [];
  for (const { origin } of sections) {
    let mask = FACES.reduce((near, face) => near | changedAt(across(origin, face)), changedAt(origin));
    for (const blocks of waitingIn(pass, origin)) {
      yield 1;
      mask |= targets.has(blocks.from)
        ? blocks.mask
        : maskOfCells(
            origin,
            cellsHolding(origin, blocks, ({ falls }) => falls),
          );
    }
    seeds.push({ origin, mask });
  }
  return yield* flood(seeds, function* (origin): Job<Mask> {
    yield 0.2;
    return unionOf(waitingIn(pass, origin));
  });
}

/** Hands the writer the waiting blocks that may be able to stand now. */
export function* retryWaiting(pass: Pass, bounds: BoundingBox): Job {
  const { state, writer, recorder } = pass;
  if (state.sections.withWaiting.size === 0) return;
  const near = yield* sectionsToRetry(pass, bounds);
  for (const { origin } of near) yield recorder.batch(() => retryUnderSand(pass, origin));
  const hopeful = yield* hopefulCells(pass, near);
  const sections = yield* inLoadOrder(hopeful.sections());
  for (const { origin, mask: all } of sections) {
    for (const mask of inBatches(all)) {
      yield* writer.stepper.stepFor(2, origin, mask);
      recorder.batch(() => {
        state.stackAt(writer.dimensionId, origin).forgetStanding(writer.dimension, mask);
        for (const blocks of within(waitingIn(pass, origin), mask).reverse()) retry(pass, origin, blocks);
      });
    }
  }
}

/** Gives a gap under sand to the block that waits for it, so that the sand does not fall into its place. */
function retryUnderSand({ state, writer, recorder }: Pass, origin: Vector3): void {
  const isGap = ({ source, reason }: Aside): boolean => reason === "sand" && !isSnapshot(source) && source.open;
  const gaps = unionOf(writer.deferred.inSection(origin).filter(isGap));
  if (!gaps) return;
  const { waiting } = state.stackAt(writer.dimensionId, origin);
  for (const { mask, source, wet, from } of waiting.filter(({ provisional }) => !provisional).reverse()) {
    for (const gap of within(writer.deferred.inSection(origin).filter(isGap), mask)) {
      recorder.arrived(origin, writer.deferred.take(origin, gap.mask));
      recorder.noteRetry(origin, gap.mask, from);
      recorder.retried.add(origin, gap.mask);
      writer.defer(origin, [{ mask: gap.mask, source, wet, standIn: gap.standIn, reason: "sand", isNew: true }]);
    }
  }
}

function retry(
  { state, writer, recorder }: Pass,
  origin: Vector3,
  { mask: cells, source, wet, standIn, from }: Waiting,
): void {
  const allowed = writer.stepper.fence?.toChange(origin, cells) ?? cells;
  const stack = state.stackAt(writer.dimensionId, origin);
  const mask = stack.vacantFor(writer.dimension, { mask: allowed & ~writer.deferred.maskAt(origin), standIn });
  if (!mask) return;
  writer.changes.noteBefore(origin, readEach(writer.dimension, origin, mask, false)!);
  recorder.noteRetry(origin, mask, from);
  recorder.retried.add(origin, mask & ~recorder.touched.maskAt(origin));
  writer.defer(origin, [{ mask, source, wet, standIn, reason: reasonOf({ standIn }), isNew: true }]);
}

/**
 * With force, makes room for the containers and signs that the targets have left waiting, and gives them something to
 * stand on. What was in the way becomes part of the edit.
 */
export function* makeRoom(pass: Pass, bounds: BoundingBox): Job {
  const { writer, recorder, targets } = pass;
  const sections = yield* sectionsToRetry(pass, bounds);
  for (const { origin } of sections) {
    for (const blocks of waitingIn(pass, origin)) {
      const edit = targets.get(blocks.from);
      for (const cell of edit ? cellsHolding(origin, blocks, isHolder) : []) {
        yield* writer.stepper.stepFor(4, origin, cellMask(cell));
        recorder.batch(() => makeRoomFor(pass, edit!, cell, blocks));
        yield* writer.changes.catchUp(writer.stepper);
      }
    }
  }
}

function makeRoomFor(pass: Pass, edit: Entry, cell: Vector3, blocks: Waiting): void {
  const { state, writer, recorder } = pass;
  const { dimension } = writer;
  const [origin, mask] = [sectionOrigin(cell), cellMask(cell)];
  if (!state.stackAt(writer.dimensionId, origin).vacantFor(dimension, { ...blocks, mask })) {
    // The two change places: the block that was in the way waits in its turn.
    writer.takeOut(origin, mask, blocks.standIn, reasonOf(blocks));
    recorder.stranded(origin, writer.deferred.take(origin, mask));
  }
  retry(pass, origin, { ...blocks, mask });
  const candidate = new Standing(dimension, writer.deferred, "waits").candidateAt(cell);
  const supports = (candidate?.supports ?? []).filter((support) => specNear(dimension, support));
  if (supports.length === 0 || supports.some((support) => canHold(specAt(dimension, support), candidate!.spec))) return;
  const [support] = supports;
  if (isHolder(specAt(dimension, support)) || !recorder.canJoin(edit, { min: support, max: support })) return;
  const pieces = [{ mask: cellMask(support), source: standIn() }];
  writer.write({ origin: sectionOrigin(support), pieces }, ({ origin, before }) => recorder.join(edit, origin, before));
}
