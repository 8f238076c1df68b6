import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import { type BoundingBox, cellCount } from "../geometry/bounding-box";
import { countMask, type Mask } from "../region/mask";
import type { Job } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { readAll, wetCells } from "../world/read/palette";
import { type Piece, unionOf, within } from "../world/snapshots/piece";
import type { Clipboard } from "./clipboard/clipboard";
import { tiledPieces } from "./clipboard/landing";
import type { Change } from "./patterns/changes";
import { cellsWithContents } from "./patterns/holders";
import type { Spread } from "./patterns/spreads";

/** A change to the block that is there, which keeps its water unless `wet` says otherwise. */
interface Changing {
  change: Change;
  wet?: boolean;
}

/**
 * What one cell gets: a block, a change to the block that is there, part of a tiled clipboard, or nothing. `joins` is
 * the id of a fence, pane or wall that is to be joined to its neighbours.
 */
type Finish = { joins?: string } & (
  { spec: BlockSpec; wet?: boolean } | Changing | { clipboard: Clipboard } | { keep: true }
);

/** A finish, or several paints and the way to share cells out among them. */
export type Paint = Finish | { spread: Spread; parts: readonly Paint[] };

/** The cells of a section that a pattern will write, and what it writes in any of them. */
export interface Painting {
  readonly cells: Mask;
  pieces(mask: Mask): Piece[];
}

/** How many placements of a small clipboard fit in one step. */
const TILES_PER_STEP = 16;

/** With more finishes than this, a section takes too many fills for one step. */
const MOST_FOR_WHOLE_SECTIONS = 32;

function finishesOf(paint: Paint): Finish[] {
  return "parts" in paint ? paint.parts.flatMap(finishesOf) : [paint];
}

function shareOut(paint: Paint, origin: Vector3, mask: Mask, bounds: BoundingBox): [Finish, Mask][] {
  if (!mask) return [];
  if (!("parts" in paint)) return [[paint, mask]];
  return paint.spread(origin, mask, bounds).flatMap((share, at) => shareOut(paint.parts[at], origin, share, bounds));
}

/** The pieces of a finish that does not depend on the world. */
function fixedPieces(finish: Finish, origin: Vector3, mask: Mask): Piece[] {
  if ("spec" in finish) return [{ mask, source: finish.spec, ...(finish.wet && { wet: true }) }];
  return "clipboard" in finish ? tiledPieces(finish.clipboard, origin, mask) : [];
}

/** What an edit fills cells with. Made by `parsePattern`. */
export class Pattern {
  private readonly paint: Paint;
  private readonly finishes: readonly Finish[];
  private readonly onSpared?: (cells: number) => void;

  /** @internal */
  constructor(paint: Paint, onSpared?: (cells: number) => void) {
    this.paint = paint;
    this.finishes = finishesOf(paint);
    this.onSpared = onSpared;
  }

  /** @internal The clipboards that it paints with. */
  get clipboards(): Clipboard[] {
    return this.finishes.flatMap((finish) => ("clipboard" in finish ? [finish.clipboard] : []));
  }

  /** @internal The types that are to be joined to their neighbours. */
  get joined(): string[] {
    return this.finishes.flatMap(({ joins }) => joins ?? []);
  }

  /** @internal Whether it has sand or the like. */
  get falls(): boolean {
    return this.finishes.some((finish) => "spec" in finish && finish.spec.falls);
  }

  /** @internal Whether it may leave cells as they are. */
  get skipsCells(): boolean {
    return this.finishes.some((finish) => "change" in finish || "keep" in finish);
  }

  /** @internal The most cells that it should be asked to paint in one step. */
  get grain(): number {
    const tiled = this.clipboards.filter((clipboard) => clipboard.store.structures.length > 0);
    const most = this.finishes.length > MOST_FOR_WHOLE_SECTIONS ? 512 : 4096;
    return Math.min(most, ...tiled.map(({ bounds }) => TILES_PER_STEP * cellCount(bounds!)));
  }

  /** @internal Reads what it needs to know of some cells. `bounds` are those of the whole edit. */
  *prepare(stepper: Stepper, origin: Vector3, cells: Mask, bounds: BoundingBox): Job<Painting> {
    const piecesOf = (shares: [Finish, Mask][]): Piece[] =>
      shares.flatMap(([finish, mask]) => fixedPieces(finish, origin, mask));
    if (!this.skipsCells) return { cells, pieces: (mask) => piecesOf(shareOut(this.paint, origin, mask, bounds)) };

    // The plan must say exactly which cells it writes, so these are drawn now.
    yield 2;
    const shares = shareOut(this.paint, origin, cells, bounds);
    const fixed = shares.filter(([finish]) => "spec" in finish || "clipboard" in finish);
    const changed: Piece[] = [];
    for (const [finish, mask] of shares) {
      if ("change" in finish) changed.push(...(yield* this.changed(stepper, origin, mask, finish)));
    }
    return {
      cells: fixed.reduce((all, [, mask]) => all | mask, unionOf(changed)),
      pieces: (mask) => [
        ...within(changed, mask),
        ...piecesOf(
          fixed.flatMap(([finish, share]): [Finish, Mask][] => (share & mask ? [[finish, share & mask]] : [])),
        ),
      ],
    };
  }

  /** What a change makes of some cells. They keep their water, and those with contents are left out. */
  private *changed(stepper: Stepper, origin: Vector3, cells: Mask, finish: Changing): Job<Piece[]> {
    const pieces: Piece[] = [];
    const found = yield* readAll(stepper, origin, cells);
    for (const old of found) {
      yield 0.2;
      const next = finish.change(old.source);
      if (next === old.source && finish.wet === undefined) continue;
      const spared = yield* cellsWithContents(stepper, origin, old, next);
      if (spared) this.onSpared?.(countMask(spared));
      const piece = { mask: old.mask & ~spared, source: next };
      const wet = finish.wet === undefined ? yield* wetCells(stepper, origin, [old]) : finish.wet ? old.mask : 0n;
      pieces.push(...within([piece], ~wet), ...within([{ ...piece, wet: true }], wet));
    }
    return pieces;
  }
}
