import type { BlockSpec } from "../blocks/block-spec";
import type { Mask } from "../region/mask";
import { mergedInto, type Piece, sameBlocks, type Source, unionOf, within } from "../world/snapshots/piece";
import { type Mark, mergedMarks } from "./marks";

/** Cells and the blocks that are kept for them. With no source, those are the blocks now in the world. */
export interface Patch {
  readonly mask: Mask;
  readonly source?: Source;
  readonly wet?: boolean;
}

/** Blocks and their marks. */
export interface Content {
  readonly blocks: readonly Patch[];
  readonly marks: readonly Mark[];
}

/** Cells that an edit did not change, but needs as it found them: showing the layer `on`, or with 0, none. */
export interface Reliance {
  readonly mask: Mask;
  readonly on: number;
}

/** One edit in one section. Where it is applied it holds the blocks under it, and where it is undone its own. */
export interface Layer extends Content {
  readonly undone: Mask;
  /** Cells in which it only took the water from a block. */
  readonly drained: Mask;
  /** Cells that a forced undo or redo of the entry `by` has taken out of its way. */
  readonly lifted: readonly { readonly mask: Mask; readonly by: number }[];
  readonly reliesOn: readonly Reliance[];
  /** For a move: where its containers and signs stood. For it, or a paste of a cut: where it put them. */
  readonly carriedFrom: Mask;
  readonly carriedTo: Mask;
  /** For a cut: the cells whose container or sign a paste has now. For that paste: those of `carriedTo` in which it does. */
  readonly lent: Mask;
  readonly borrowed: Mask;
  /** Cells that joined it when its undo let sand fall, and that an older, undone edit has too. */
  readonly sharedFall?: Mask;
  /**
   * Cells of a whole column that the edit may have left as they were, with the blocks from the other side of the swap.
   * It is an empty list if comparing them has left the layer with nothing, which keeps its record.
   */
  readonly uncompared?: readonly Piece[];
  /** What those cells showed when the edit was made. Each that turns out unchanged relies on that. */
  readonly mayRelyOn?: readonly Reliance[];
  /** Why its record cannot be read. It then stands for every cell that it may have had. */
  readonly damage?: Error;
}

/** Blocks that belong in the world, but have no support or no free place there. */
export interface Waiting extends Piece {
  /** The entry whose work took them out, or could not put them in. */
  readonly from: number;
  /** What their cells hold meanwhile. */
  readonly standIn: BlockSpec;
  /** That work is not over, or was interrupted, so they may be in the world after all. */
  readonly provisional?: boolean;
}

export const NO_CONTENT: Content = { blocks: [], marks: [] };

export const EMPTY_LAYER: Layer = {
  blocks: [],
  marks: [],
  undone: 0n,
  drained: 0n,
  lifted: [],
  reliesOn: [],
  carriedFrom: 0n,
  carriedTo: 0n,
  lent: 0n,
  borrowed: 0n,
};

/** The cells that a layer changes. */
export function changedBy({ blocks, drained }: Layer): Mask {
  return drained ? unionOf(blocks) | drained : unionOf(blocks);
}

/** The cells of a layer that it may not have changed after all. */
export function uncomparedIn({ uncompared }: Layer): Mask {
  return uncompared ? unionOf(uncompared) : 0n;
}

/** The change to a layer by which some cells no longer count as uncompared. */
export function asCompared({ uncompared, mayRelyOn = [] }: Layer, mask: Mask): Partial<Layer> {
  if (!uncompared || !(unionOf(uncompared) & mask)) return {};
  const rest = within(uncompared, ~mask);
  return { uncompared: rest.length > 0 ? rest : undefined, mayRelyOn: within(mayRelyOn, ~mask) };
}

/** The cells in which a layer hides the blocks under it. */
export function coveredBy({ blocks, undone }: Layer): Mask {
  return undone ? unionOf(blocks) & ~undone : unionOf(blocks);
}

/** The cells that a layer changes or relies on. */
export function reachOf(layer: Layer): Mask {
  return layer.reliesOn.length > 0 ? changedBy(layer) | unionOf(layer.reliesOn) : changedBy(layer);
}

/** The part of some content that lies in a mask. */
export function contentIn({ blocks, marks }: Content, mask: Mask): Content {
  return { blocks: within(blocks, mask), marks: within(marks, mask) };
}

/** Content with that of some cells replaced. */
export function replaced(old: Content, mask: Mask, { blocks, marks }: Content): Content {
  const rest = ~mask;
  return {
    blocks: mergedInto(within(old.blocks, rest), blocks, sameBlocks),
    marks: old.marks.length + marks.length > 0 ? mergedMarks([...within(old.marks, rest), ...marks]) : marks,
  };
}

/** Patches in which those that stand for the world's blocks have been given them. */
export function withSources(patches: readonly Patch[], captured: readonly Piece[]): Piece[] {
  const pieces: Piece[] = [];
  for (let index = 0; index < patches.length; index++) {
    const { mask, source, wet } = patches[index];
    if (source) pieces.push({ mask, source, wet });
    for (let at = 0; !source && at < captured.length; at++) {
      const part = captured[at].mask & mask;
      if (part) pieces.push({ mask: part, source: captured[at].source, wet: wet ?? captured[at].wet });
    }
  }
  return pieces;
}
