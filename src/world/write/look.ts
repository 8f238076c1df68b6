import type { Dimension, Vector3 } from "@minecraft/server";
import { inBox, sizeOf } from "../../geometry/bounding-box";
import { isBoxMask, type Mask, maskBounds } from "../../region/mask";
import { CellSearch } from "../read/cell-search";
import { Neighbourhood } from "../read/neighbourhood";
import { type BlockPiece, readPlain } from "../read/palette";
import { isSnapshot, type Piece } from "../snapshots/piece";

/** A box of more cells than this is worth searching only at its sides. */
const LARGE_BOX = 1500;

/** A first look at some cells that are about to be written. It holds until anything changes, or the step ends. */
export class Look {
  readonly search: CellSearch;
  /** What the cells hold, if it is all plain. */
  readonly plain: BlockPiece[] | undefined;
  /** Whether a snapshot is coming that knows its air, which makes the world's worth finding. */
  readonly wantsAir: boolean;
  private last?: Neighbourhood;

  constructor(
    private readonly dimension: Dimension,
    readonly origin: Vector3,
    readonly mask: Mask,
    coming: readonly Piece[],
  ) {
    this.wantsAir = coming.some(({ source }) => isSnapshot(source) && source.air);
    this.search = new CellSearch(dimension, origin, mask, !this.wantsAir);
    this.plain = readPlain(dimension, origin, mask, this.search);
  }

  /** The neighbourhood of some of the cells. */
  around(cells: Mask): Neighbourhood {
    const { dimension, plain, last } = this;
    const bounds = maskBounds(this.origin, cells);
    if (last && inBox(last.box, bounds.min) && inBox(last.box, bounds.max)) return last.narrowedTo(bounds);
    const isQuiet =
      plain && sizeOf(bounds) > LARGE_BOX && isBoxMask(this.mask) && !plain.some(({ source }) => source.falls);
    return (this.last = new Neighbourhood(dimension, bounds, !plain ? "unknown" : isQuiet ? "all" : "of interest"));
  }
}
