import type { Vector3 } from "@minecraft/server";
import { countMask, type Mask } from "../region/mask";
import type { Job } from "../runtime/job";
import { structureManager } from "../runtime/scratch";
import { inBatches } from "../world/read/cells";
import { MS_PER_COMPARED_CELL, sameCells } from "../world/snapshots/compare";
import { isSnapshot, mergedInto, type Source, unionOf, within } from "../world/snapshots/piece";
import { asCompared, changedBy, EMPTY_LAYER, type Layer, reachOf, type Reliance, uncomparedIn } from "./layer";
import { countBelow, type LayerStack } from "./layer-stack";
import { LAYERS_READ_AT_ONCE, shownUnder } from "./reliance";
import type { JournalState } from "./state";
import { originOfId } from "./store/section-id";

/*
 * An edit counts the changes in a whole column, but does not find out where they are. Its layer therefore has cells that
 * it may have left as they were. These are *uncompared*. While nothing else touches them, undo and redo swap them with
 * the rest. Whatever needs to know more compares them first, which leaves the layer as an exact edit would have.
 */

const CELLS_PER_STEP = 256;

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

/** Compares some cells of a layer, and takes those out of it that its edit left as they were. */
export function* compareCells(state: JournalState, section: string, id: number, cells: Mask): Job {
  const { sections } = state;
  const origin = originOfId(section);
  const layerOf = (id: number): Layer => sections.stack(section).layer(id);
  const compared = [{ id, mask: cells, same: 0n }];
  for (const each of compared) {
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
    yield 0.5;
    sections.change(() => {
      const stack = sections.stack(section);
      const layer = stack.layer(id);
      const same = found & uncomparedIn(layer);
      if (!(mask & uncomparedIn(layer))) return;
      const reliesOn = mergedInto(layer.reliesOn, reliancesOf(stack, layer, same, hasOlder), (a, b) => a.on === b.on);
      stack.update(id, {
        ...asCompared(layer, mask),
        reliesOn,
        undone: layer.undone & ~same,
        lifted: within(layer.lifted, ~same),
      });
      stack.uncover(id, same);
      if (!reachOf(stack.layer(id))) stack.update(id, { uncompared: [] });
    });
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
    if (read % LAYERS_READ_AT_ONCE === LAYERS_READ_AT_ONCE - 1) yield 2;
    const stack = state.sections.stack(section);
    const mask = uncomparedIn(stack.layer(id)) & cells;
    if (mask && mask & needed(id, stack)) yield* compareCells(state, section, id, mask & needed(id, stack));
  }
}

/** {@link shownUnder}, with each layer compared on the way. */
export function exactlyShownUnder(state: JournalState, section: string, id: number, cells: Mask): Job<Reliance[]> {
  return shownUnder(state, section, id, cells, (lower, rest) => compareCells(state, section, lower, rest));
}
