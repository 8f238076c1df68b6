import type { Dimension, ListBlockVolume, Vector3 } from "@minecraft/server";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { BoundingBoxUtils, sizeOf } from "../../geometry/bounding-box";
import { columnMask, countMask, type Mask, maskBounds } from "../../region/mask";
import type { Section } from "../../region/section";
import { stepNumber } from "../../runtime/scheduler";
import { isOn } from "../../runtime/shortcuts";
import { cellsFrom } from "../snapshots/piece";
import { searchWithin } from "./cell-lists";
import { CellSearch } from "./cell-search";
import { Neighbourhood } from "./neighbourhood";
import { type BlockPiece, readPlain } from "./palette";
import { filterOf, search } from "./query";

/** A box of fewer cells than this is read cell by cell. */
const SMALL_BOX = 256;
const TINY_BOX = 8;
/** Cells count as a box if they fill this share of their bounds. */
const BOX_SHARE = 0.75;

/** Whether some cells are a box, or one with a few holes. */
export function isBoxLike(origin: Vector3, mask: Mask): boolean {
  return !!mask && countMask(mask) >= BOX_SHARE * sizeOf(maskBounds(origin, mask));
}

/** Whether some cells are dealt with *whole*: as a box, of which only the edge is read. */
export function suitsWhole(origin: Vector3, mask: Mask): boolean {
  const least = isOn("smallBoxes") ? SMALL_BOX : TINY_BOX;
  return countMask(mask) >= least && isOn("wholeBoxes") && isBoxLike(origin, mask);
}

/** The game's list of those of some cells that are not air, if there are any. */
export function blocksAmong(dimension: Dimension, cells: Section): ListBlockVolume | undefined {
  return searchWithin(cells, (volume) => search(dimension, volume, filterOf({ specs: [air()] }, false)));
}

/** A first look at some cells of a column that are about to be written or copied. It holds only within its step. */
export class Look {
  readonly isWhole: boolean;
  /** The cells over the highest block of a whole box, and the others. */
  readonly airOnTop: Mask = 0n;
  readonly rest: Mask;
  /** What the cells hold, if it is all plain. */
  readonly plain: BlockPiece[] | undefined;
  private readonly search?: CellSearch;
  private last?: Neighbourhood;
  private step = stepNumber();

  constructor(
    private readonly dimension: Dimension,
    readonly origin: Vector3,
    readonly mask: Mask,
  ) {
    this.isWhole = suitsWhole(origin, mask);
    if (this.isWhole) {
      const top = blocksAmong(dimension, { origin, mask: columnMask(origin, maskBounds(origin, mask)) })?.getMax().y;
      const below = BigInt(top === undefined ? 0 : 256 * (top - origin.y + 1));
      this.airOnTop = (mask >> below) << below;
    }
    this.rest = mask ^ this.airOnTop;
    this.search = this.rest ? new CellSearch(dimension, origin, this.rest) : undefined;
    const plain = this.search ? readPlain(dimension, origin, this.rest, this.search) : [];
    this.plain = plain && [...plain, ...this.top];
  }

  /** The air on top, as a piece if there is any. */
  get top(): BlockPiece[] {
    return this.airOnTop ? [{ mask: this.airOnTop, source: air() }] : [];
  }

  /** The cells that hold a block, or `undefined` if more than `limit` would have to be read. */
  holding(spec: BlockSpec, limit?: number): Mask | undefined {
    this.requireFresh();
    if (this.plain) return cellsFrom(this.plain, (source) => source === spec);
    const found = this.search!.holding(spec, limit);
    return found !== undefined && spec === air() ? found | this.airOnTop : found;
  }

  /** The neighbourhood of some of the cells. */
  around(cells: Mask): Neighbourhood {
    this.requireFresh();
    const bounds = maskBounds(this.origin, cells);
    if (this.last && BoundingBoxUtils.equals(this.last.box, bounds)) return this.last;
    return (this.last = new Neighbourhood(this.dimension, bounds));
  }

  /** Notes that the cells are about to change. */
  expire(): void {
    this.step = NaN;
  }

  requireFresh(): void {
    if (this.step !== stepNumber()) throw new Error("Blocks were read, and may have changed before they were used.");
  }
}
