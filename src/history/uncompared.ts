import type { Vector3 } from "@minecraft/server";
import { countMask, type Mask } from "../region/mask";
import type { Job } from "../runtime/job";
import { structureManager } from "../runtime/scratch";
import { inBatches } from "../world/read/cells";
import { MS_PER_COMPARED_CELL, sameCells } from "../world/snapshots/compare";
import { isSnapshot, mergedInto, type Source, unionOf, within } from "../world/snapshots/piece";
import { asCompared, changedBy, EMPTY_LAYER, type Layer, reachOf, type Reliance, uncomparedIn } from "./layer";
import { countBelow, type LayerStack } from "./layer-stack";
import { pauseAfterLayers, shownUnder } from "./reliance";
import type { JournalState } from "./state";
import { originOfId } from "./store/section-id";

/*
 * An edit counts the changes in a whole column, but does not find out where they are. Its layer therefore has cells that
 * it may have left as they were. These are *uncompared*. While nothing else touches them, undo and redo swap them with
 * the rest. Whatever needs to know more compares them first, which leaves the layer as an exact edit would have.
 */

const CELLS_PER_STEP = 256;
const SHOWN_AT_ONCE = 24;
/** What it costs at worst to read that many layers, and to save a layer that has hundreds of marks and reliances. */
const MS_PER_PART = 40;

function exists(source: Source | undefined): source is Source {
  return !!source && (!isSnapshot(source) || !!structureManager().get(source.structure));
}

/** Those of some uncompared cells that a layer's edit left as they were. One whose snapshot is lost counts as changed. */
export function unchangedIn({ blocks, uncompared = [] }: Layer, origin: Vector3, cells: Mask): Mask {
  let same = 0n;
  for (const other of within(uncompared, cells)) {
    for (const { mask, source, wet } of within(blocks, other.mask)) {
      if (wet === undefined && other.wet === undefined && exists(source) && exists(other.source))
        same |= sameCells({ origin, mask }, source, other.source);
    }
  }
  return same;
}

/** What some unchanged cells of a layer rely on, once the layers that they showed have been compared. */
function reliancesOf(stack: LayerStack, { mayRelyOn = [] }: Layer, same: Mask, hasOlder: Mask): Reliance[] {
  return within(mayRelyOn, same).flatMap((shown) => {
    const under = stack.layer(shown.on);
    const passed = shown.on > 0 && under !== EMPTY_LAYER ? shown.mask & ~changedBy(under) : 0n;
    const inherited = within(under.reliesOn, passed);
    const none = { mask: passed & ~unionOf(inherited), on: 0 };
    return [...within([shown], ~passed), ...inherited, ...within([none], hasOlder)];
  });
}

/** Cuts some cells of a layer into parts that each showed only a few older layers, since those have to be read. */
function byShownLayers({ mayRelyOn = [] }: Layer, cells: Mask): Mask[] {
  const shown = mayRelyOn.length > SHOWN_AT_ONCE ? within(mayRelyOn, cells) : [];
  const parts = [cells];
  for (let start = SHOWN_AT_ONCE; start < shown.length; start += SHOWN_AT_ONCE) {
    parts.push(unionOf(shown.slice(start, start + SHOWN_AT_ONCE)));
    parts[0] &= ~parts.at(-1)!;
  }
  return parts;
}

/** Notes that some cells of a layer have been compared, and takes those out of it that were `found` unchanged. */
function noteCompared(stack: LayerStack, id: number, mask: Mask, found: Mask, hasOlder: Mask): void {
  const layer = stack.layer(id);
  if (!(mask & uncomparedIn(layer))) return;
  const same = found & uncomparedIn(layer);
  stack.update(id, {
    ...asCompared(layer, mask),
    reliesOn: mergedInto(layer.reliesOn, reliancesOf(stack, layer, same, hasOlder), (a, b) => a.on === b.on),
    undone: layer.undone & ~same,
    lifted: within(layer.lifted, ~same),
  });
  stack.uncover(id, same);
  if (!reachOf(stack.layer(id))) stack.update(id, { uncompared: [] });
}

/** Compares some cells of a layer, and takes those out of it that its edit left as they were. */
export function* compareCells(state: JournalState, section: string, id: number, cells: Mask): Job {
  const { sections } = state;
  const origin = originOfId(section);
  const layerOf = (id: number): Layer => sections.stack(section).layer(id);
  const compared = [{ id, mask: cells, same: 0n }];
  for (const [read, each] of compared.entries()) {
    yield* pauseAfterLayers(read + 1);
    each.mask &= uncomparedIn(layerOf(each.id));
    for (const mask of inBatches(each.mask, CELLS_PER_STEP)) {
      yield countMask(mask) * MS_PER_COMPARED_CELL;
      each.same |= unchangedIn(layerOf(each.id), origin, mask);
    }
    for (const { mask, on } of within(layerOf(each.id).mayRelyOn ?? [], each.same))
      if (on > 0) compared.push({ id: on, mask, same: 0n });
  }
  for (const { id, mask, same: found } of compared.reverse()) {
    if (!mask) continue;
    const hasOlder = compared.length > 1 ? unionOf(yield* shownUnder(state, section, id, found)) : 0n;
    for (const part of byShownLayers(layerOf(id), mask)) {
      yield part === mask ? 0.5 : MS_PER_PART;
      sections.change(() => noteCompared(sections.stack(section), id, part, found & part, hasOlder));
    }
  }
}

/** Compares some cells in each layer from `floor` up. `needed` picks those of a layer that matter. */
export function* compareLayers(
  state: JournalState,
  section: string,
  cells: Mask,
  floor: number,
  needed: (id: number, stack: LayerStack) => Mask = () => cells,
): Job {
  const ids = state.sections.idsIn(section);
  for (const [read, id] of ids.slice(countBelow(ids, floor)).entries()) {
    yield* pauseAfterLayers(read + 1);
    const stack = state.sections.stack(section);
    const mask = uncomparedIn(stack.layer(id)) & cells;
    if (mask && mask & needed(id, stack)) yield* compareCells(state, section, id, mask & needed(id, stack));
  }
}

/** {@link shownUnder}, with each layer compared on the way. */
export function exactlyShownUnder(state: JournalState, section: string, id: number, cells: Mask): Job<Reliance[]> {
  return shownUnder(state, section, id, cells, (lower, rest) => compareCells(state, section, lower, rest));
}
