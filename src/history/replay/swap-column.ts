import type { Vector3 } from "@minecraft/server";
import { FULL_MASK, type Mask } from "../../region/mask";
import { intoColumn, rebase } from "../../region/section";
import type { Job } from "../../runtime/job";
import { inColumn, unionOf, within } from "../../world/snapshots/piece";
import { inSteps } from "../../world/write/steps/steps";
import type { Entry } from "../entry";
import { changedBy, reachOf, type Reliance, uncomparedIn, withSources } from "../layer";
import { countBelow, type LayerStack } from "../layer-stack";
import { isStacked, shownUnder } from "../reliance";
import { encodeAhead } from "../store/section-format";
import { sectionId } from "../store/section-id";
import { compareLayers } from "../uncompared";
import { Descent } from "./descent";
import type { DueColumn, DueSection } from "./due-columns";
import { shownOf } from "./overhead";
import { type Pass, writeOwed } from "./pass";

/** What going through one layer costs, in milliseconds on a server, and the most layers that one step goes through. */
const MS_PER_LAYER = 0.1;
const MOST_LAYERS = 24;
/** A layer's record is gone through and saved whole, however few of its patches a write swaps. */
const MS_PER_PATCH = 0.01;
/** The same for a mark or a reliance, which the swap also looks at. */
const MS_PER_MARK = 0.04;

function sameReliances(some: readonly Reliance[], others: readonly Reliance[]): boolean {
  const [a, b] = [some, others].map((list) => {
    const cells = new Map<number, Mask>();
    for (const { on, mask } of list) cells.set(on, (cells.get(on) ?? 0n) | mask);
    return cells;
  });
  return a.size === b.size && [...a].every(([on, mask]) => b.get(on) === mask);
}

/** The cells in which a layer has a say in a pass. One that is undone and is to stay so has none. */
function sayOf({ state, targets }: Pass, stack: LayerStack, id: number): Mask {
  const [edit, layer] = [state.entries.get(id), stack.layer(id)];
  if (!isStacked(edit)) return 0n;
  return (
    reachOf(layer) &
    (targets.has(id) ? FULL_MASK : (changedBy(layer) & ~layer.undone) | shownOf(state.entries, stack, edit))
  );
}

/** Whether nothing but an edit itself has a say in its uncompared cells of a section, and they all go the same way. */
function* isUndisturbed(pass: Pass, edit: Entry, { origin, mask: due, floor }: DueSection): Job<boolean> {
  const { state, writer } = pass;
  const section = sectionId(writer.dimensionId, origin);
  const stack = state.sections.stack(section);
  const layer = stack.layer(edit.id);
  const mask = uncomparedIn(layer) & due;
  if (!mask) return true;
  const others = stack.ids.slice(countBelow(stack.ids, floor)).filter((id) => id !== edit.id);
  if (others.length > MOST_LAYERS || others.some((id) => sayOf(pass, stack, id) & mask)) return false;
  if ((unionOf(stack.surface.marks) | unionOf(stack.surface.blocks)) & mask) return false;
  if (stack.waiting.some((blocks) => blocks.mask & mask & ~writer.asideAt(origin))) return false;
  const [undone, shown] = [layer.undone & mask, shownOf(state.entries, stack, edit) & mask];
  if (undone !== shown || (undone && undone !== mask)) return false;
  return (
    !undone || sameReliances(within(layer.mayRelyOn ?? [], mask), yield* shownUnder(state, section, edit.id, mask))
  );
}

/** Whether a column can be swapped without comparing its cells. A change that raised no event shows in its count. */
function* staysWhole(pass: Pass, { origin, mask, parts, whole }: DueColumn): Job<boolean> {
  if (!whole) return false;
  const { state, writer, recorder } = pass;
  yield* writer.stepper.stepFor(1, origin, mask);
  recorder.batch(() => parts.forEach((part) => state.stackAt(writer.dimensionId, part.origin).foldNotes(part.mask)));
  if (writer.countBlocks({ origin, mask: whole.counted.mask }) !== whole.counted.blocks) return false;
  for (const part of parts) if (!(yield* isUndisturbed(pass, whole.edit, part))) return false;
  return true;
}

/** Compares the cells of a section in each layer that has a say in them. */
export function compareFor(pass: Pass, { origin, mask, floor }: DueSection): Job {
  const section = sectionId(pass.writer.dimensionId, origin);
  return compareLayers(pass.state, section, mask, floor, (id, stack) => sayOf(pass, stack, id));
}

/** What one step of a descent through a section costs, in milliseconds on a server. */
function costOfSwapping(stack: LayerStack, floor: number): number {
  const { blocks, uncompared = [], marks, reliesOn } = stack.layer(floor);
  const layers = Math.min(stack.ids.length - countBelow(stack.ids, floor), MOST_LAYERS);
  return (
    layers * MS_PER_LAYER +
    (blocks.length + uncompared.length) * MS_PER_PATCH +
    (marks.length + stack.surface.marks.length + reliesOn.length) * MS_PER_MARK
  );
}

/** Swaps the layers over a column, and writes what the world is then owed. */
export function* swapColumn(pass: Pass, column: DueColumn): Job {
  const { state, writer, recorder } = pass;
  const { origin, parts, whole } = column;
  const stackAt = (cell: Vector3): LayerStack => state.stackAt(writer.dimensionId, cell);
  for (const part of parts) yield* state.notes.foldAhead(writer.dimensionId, part.origin, part.mask);
  const isWhole = yield* staysWhole(pass, column);
  if (isWhole) writer.wholeColumns.push({ origin, mask: column.mask, counted: whole!.counted });
  // Cells beside the uncompared ones may have other layers over them.
  for (const part of parts)
    yield* compareFor(
      pass,
      isWhole ? { ...part, mask: part.mask & ~uncomparedIn(stackAt(part.origin).layer(whole!.edit.id)) } : part,
    );
  for (const part of parts) {
    const stack = stackAt(part.origin);
    const { marks, reliesOn, mayRelyOn = [] } = stack.layer(part.floor);
    yield* encodeAhead([...marks, ...reliesOn, ...mayRelyOn, ...stack.surface.marks]);
  }
  // The blocks of the oldest target are what the world is likely to get.
  const likely = parts.map((part) => ({
    origin: part.origin,
    pieces: withSources(within(stackAt(part.origin).layer(part.floor).blocks, part.mask), []),
  }));
  const coming = inColumn(likely, origin);
  const costs = parts.map((part) => ({
    mask: intoColumn(part.mask, part.origin, origin),
    cost: costOfSwapping(stackAt(part.origin), part.floor),
  }));
  const extraFor = (mask: Mask): number => costs.reduce((sum, part) => sum + (part.mask & mask ? part.cost : 0), 0);
  yield* inSteps(writer, { origin, mask: column.mask, coming: () => coming, extraFor }, function* (mask, reading): Job {
    let descents = parts.flatMap((part) => {
      const cells = mask === column.mask ? part.mask : part.mask & rebase(mask, origin, part.origin);
      return cells ? [new Descent(pass, { origin: part.origin, mask: cells }, part.floor)] : [];
    });
    for (; ; reading = undefined) {
      recorder.batch(() => {
        descents = descents.filter((descent) => descent.advance());
        writeOwed(pass, origin, mask, undefined, reading);
      });
      if (isWhole) whole!.counted.blocks = writer.countBlocks({ origin, mask: whole!.counted.mask });
      yield* writer.changes.catchUp(writer.stepper);
      if (descents.length === 0) return;
      yield* writer.stepper.step(origin, mask, 1.5);
    }
  });
}
