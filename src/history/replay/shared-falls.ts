import type { BlockSpec } from "../../blocks/block-spec";
import { cellsOf, type Mask } from "../../region/mask";
import type { Job } from "../../runtime/job";
import { specAt } from "../../world/read/block-at";
import { inBatches, maskOfCells } from "../../world/read/cells";
import { cellsHolding, unionOf, within } from "../../world/snapshots/piece";
import type { Entry } from "../entry";
import { changedBy, contentIn } from "../layer";
import { countBelow, type LayerStack, WORLD } from "../layer-stack";
import { isStacked } from "../reliance";
import { sectionId } from "../store/section-id";
import type { DueSection } from "./due-columns";
import { overheadOf, shownOf } from "./overhead";
import type { Pass } from "./pass";

/*
 * An edit lets hanging sand fall, a later one covers the place where it hung, and the first is undone. The undo of the
 * second then lets that sand fall again, into cells of the first. They join the second, so that its redo gives the world
 * from before its undo. But the edited world has the sand where the first edit put it, so that one's redo takes them back.
 */

/** The cells of a section in which the targets under an edit are to show. A later edit that relies on one may have redone it already. */
function redoneUnder({ state, targets }: Pass, stack: LayerStack, edit: Entry): Mask {
  let mask = 0n;
  for (const id of stack.ids.slice(0, countBelow(stack.ids, edit.id))) {
    const target = targets.get(id);
    if (target) mask |= changedBy(stack.layer(id)) & shownOf(state.entries, stack, target);
  }
  return mask;
}

function isLeftByFall({ falls, replaceable, mayHoldData }: BlockSpec): boolean {
  return (falls || replaceable) && !mayHoldData;
}

/** Those of some cells of the world that stand for nothing but what a fall leaves or takes, and for nobody's work. */
function disposable({ writer }: Pass, stack: LayerStack, mask: Mask): Mask {
  stack.foldNotes(mask);
  const { origin, surface, waiting } = stack;
  let [free, waitedFor] = [mask & ~unionOf(surface.marks) & ~unionOf(surface.blocks), 0n];
  // Sand that could not fall waits, and a vacant cell then stands for it.
  for (const blocks of within(waiting, free)) {
    const sand = cellsHolding(origin, blocks, (spec) => spec.falls && !spec.mayHoldData);
    const alone = blocks.provisional ? 0n : maskOfCells(origin, sand) & ~waitedFor;
    free &= ~blocks.mask | stack.vacantFor(writer.dimension, { ...blocks, mask: alone });
    waitedFor |= blocks.mask;
  }
  const cells = cellsOf(origin, free).filter((cell) => isLeftByFall(specAt(writer.dimension, cell)));
  return maskOfCells(origin, cells);
}

/** Takes cells out of an edit's layer. Where it is applied, the world is owed the blocks that were under it. */
function leave(pass: Pass, stack: LayerStack, { id }: Entry, cells: Mask): void {
  const layer = stack.layer(id);
  const applied = disposable(pass, stack, cells & ~layer.undone);
  const mask = applied | (cells & layer.undone);
  if (!mask) return;
  stack.removeWaiting(within(stack.waiting, applied));
  if (applied) stack.put(WORLD, applied, { blocks: contentIn(layer, applied).blocks, marks: [] });
  stack.uncover(id, mask);
  stack.update(id, { undone: layer.undone & ~mask, sharedFall: layer.sharedFall! & ~mask });
  // A layer without a record would count as lost.
  if (!changedBy(stack.layer(id))) stack.update(id, { uncompared: [] });
}

function* handBack(pass: Pass, section: string, due: Mask, edit: Entry): Job {
  const { state, writer, recorder } = pass;
  yield 1;
  const stack = state.sections.stack(section);
  const layer = stack.layer(edit.id);
  const wanted = (layer.sharedFall ?? 0n) & due & changedBy(layer) & redoneUnder(pass, stack, edit);
  if (!wanted) return;
  const overhead = yield* overheadOf(state, section, edit.id, wanted);
  const onTop = unionOf(overhead.coversOf(wanted).filter(({ id }) => id === WORLD));
  for (const mask of inBatches(wanted & (layer.undone | onTop) & ~unionOf(overhead.demandsOn(edit.id)))) {
    yield* writer.stepper.stepFor(3, stack.origin, mask);
    recorder.batch(() => leave(pass, state.sections.stack(section), edit, mask));
  }
}

/** Gives the edits that are about to be redone their cells back from the later edits that share a fall with them. */
export function* handBackFalls(pass: Pass, sections: readonly DueSection[]): Job {
  const { state, writer } = pass;
  for (const edit of [...state.entries.sharingFalls].sort((a, b) => b.id - a.id)) {
    if (!isStacked(edit) || edit.status === "damaged") continue;
    for (const { origin, mask, floor } of sections) {
      const section = sectionId(writer.dimensionId, origin);
      if (floor < edit.id && state.sections.sectionsOf(edit.id).has(section))
        yield* handBack(pass, section, mask, edit);
    }
    yield 0.2;
  }
}
