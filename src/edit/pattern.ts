import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import { currentName, currentStates } from "../blocks/states";
import { partnerFace } from "../blocks/supports";
import { cellCount } from "../geometry/bounding-box";
import type { Mask } from "../region/mask";
import { randomMask } from "../region/random-mask";
import type { Job } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { readAll, wetCells } from "../world/read/palette";
import { type Piece, within } from "../world/snapshots/piece";
import type { Clipboard } from "./clipboard/clipboard";
import { tiledPieces } from "./clipboard/placement";
import { type NamedBlock, withState } from "./syntax/block";

/** One alternative of a pattern: a block, a new type for the block that is there, or a clipboard repeated side by side. */
export type Paint = { spec: BlockSpec } | { retype: NamedBlock } | { clipboard: Clipboard };

/** How many placements of a small clipboard fit in one step. */
const TILES_PER_STEP = 16;

/** The new block, with those of the old one's states that it has too and that were not named. */
function retyped(old: BlockSpec, { spec, named }: NamedBlock): BlockSpec {
  const kept = Object.entries(currentStates(old.permutation)).filter(
    ([name]) => !(name in named) && currentName(spec.id, name) === name,
  );
  return kept.reduce((result, [name, value]) => withState(result, name, value) ?? result, spec);
}

/** A door, a bed or a tall plant takes the place only of a pair that stands the same way. Alone, a half would break. */
function canBecome(old: BlockSpec, next: BlockSpec): boolean {
  const face = partnerFace(next);
  return !face || face === partnerFace(old);
}

/** What an edit fills cells with. Made by `parsePattern`. */
export class Pattern {
  private readonly terms: readonly { weight: number; paint: Paint }[];

  /** @internal */
  constructor(terms: readonly { weight: number; paint: Paint }[]) {
    this.terms = terms;
  }

  /** @internal The clipboards that it paints with. */
  get clipboards(): Clipboard[] {
    return this.terms.flatMap(({ paint }) => ("clipboard" in paint ? [paint.clipboard] : []));
  }

  /** @internal The most cells that it should be asked to paint in one step. */
  get grain(): number {
    const tiled = this.clipboards.filter((clipboard) => clipboard.store.structures.length > 0);
    return Math.min(4096, ...tiled.map(({ bounds }) => TILES_PER_STEP * cellCount(bounds!)));
  }

  /** @internal Reads what it needs to know of some cells, and returns a function that paints any of them. */
  *prepare(stepper: Stepper, origin: Vector3, cells: Mask): Job<(mask: Mask) => Piece[]> {
    const reads = this.terms.some(({ paint }) => "retype" in paint);
    const old = reads ? yield* readAll(stepper, origin, cells) : [];
    const wet = yield* wetCells(stepper, origin, old);
    const piecesOf = (paint: Paint, mask: Mask): Piece[] => {
      if ("spec" in paint) return [{ mask, source: paint.spec }];
      if ("clipboard" in paint) return tiledPieces(paint.clipboard, origin, mask);
      const pieces = within(old, mask).flatMap(({ mask, source }) => {
        const next = retyped(source, paint.retype);
        return canBecome(source, next) ? [{ mask, source: next }] : [];
      });
      return [...within(pieces, ~wet), ...within(pieces, wet).map((piece) => ({ ...piece, wet: true }))];
    };
    return (mask) => {
      let weightLeft = this.terms.reduce((sum, { weight }) => sum + weight, 0);
      return this.terms.flatMap(({ weight, paint }, index) => {
        const share = index === this.terms.length - 1 ? mask : randomMask(mask, weight / weightLeft);
        mask &= ~share;
        weightLeft -= weight;
        return share ? piecesOf(paint, share) : [];
      });
    };
  }
}
