import type { Mask } from "../../region/mask";
import type { Job } from "../../runtime/job";
import { unionOf, within } from "../../world/snapshots/piece";
import type { Entry } from "../entry";
import { cellsInForce } from "../in-force";
import { coveredBy, type Layer, type Reliance } from "../layer";
import { type LayerStack, WORLD } from "../layer-stack";
import { isStacked, pauseAfterLayers } from "../reliance";
import type { JournalState } from "../state";
import type { EntryStore } from "../store/entry-store";

/** Cells and the layer, or the world, that holds what lies directly over the next layer down. */
export interface Cover {
  readonly mask: Mask;
  readonly id: number;
}

/** Cells that the edit `by` needs to go on showing the layer `on`. */
export interface Demand extends Reliance {
  readonly by: Entry;
}

/** What lies over a layer in some cells, gathered on the way down from the world. Its size is bound by the cells. */
export class Overhead {
  private covers: Cover[];
  private demands: Demand[] = [];

  constructor(private readonly cells: Mask) {
    this.covers = [{ mask: cells, id: WORLD }];
  }

  /** Takes in a layer, on the way to those under it. `shown` are the cells in which its edit should show. */
  pass(edit: Entry, layer: Layer, shown: Mask): void {
    const covered = coveredBy(layer) & this.cells;
    if (covered) this.covers = [...within(this.covers, ~covered), { mask: covered, id: edit.id }];
    if (layer.reliesOn.length === 0) return;
    // A container that a move still has elsewhere needs its old place as it was.
    const needed = (shown | (layer.carriedFrom & ~layer.undone) | layer.lent) & this.cells;
    const higher = this.demands.filter(({ on }) => on < edit.id);
    const own = within(layer.reliesOn, needed & ~unionOf(higher)).map((reliance) => ({ ...reliance, by: edit }));
    this.demands = [...higher, ...own];
  }

  coversOf(mask: Mask): Cover[] {
    return within(this.covers, mask);
  }

  /** The demands that decide about the layer `id`: it must be applied where one is on it, and undone for the others. */
  demandsOn(id: number): Demand[] {
    return this.demands.filter(({ on }) => on <= id);
  }
}

/** The cells in which an edit should show, as far as the edit itself goes. */
export function shownOf(entries: EntryStore, stack: LayerStack, edit: Entry): Mask {
  const { lifted } = stack.layer(edit.id);
  const inForce = cellsInForce(entries, stack, edit);
  return lifted.length > 0 ? inForce & ~unionOf(lifted) : inForce;
}

/** What lies over the layer `id` as things stand. */
export function* overheadOf(state: JournalState, section: string, id: number, cells: Mask): Job<Overhead> {
  const overhead = new Overhead(cells);
  for (let read = 1, next = state.sections.idsIn(section).at(-1); next !== undefined && next > id; read++) {
    const stack = state.sections.stack(section);
    const edit = state.entries.get(next);
    if (isStacked(edit)) overhead.pass(edit, stack.layer(next), shownOf(state.entries, stack, edit));
    yield* pauseAfterLayers(read);
    next = stack.below(next);
  }
  return overhead;
}
