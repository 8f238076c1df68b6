import type { BlockFilter, Dimension } from "@minecraft/server";
import { specOf } from "../../blocks/block-spec";
import { EditTooLargeError, TransactionError } from "../../history/errors";
import { type Mask, maskBounds } from "../../region/mask";
import { Region } from "../../region/region";
import type { Section } from "../../region/section";
import { isLoaded } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import { finish } from "../../runtime/job";
import { requireWorldAccess } from "../../runtime/privilege";
import { Stepper, withStepper } from "../../runtime/stepper";
import { type BlockLike, permutationOf } from "../../transactions/arguments";
import { MAX_TRACKED_CELLS } from "../../transactions/transaction";
import { fillMask } from "../../world/write/paint/fill";
import { type Area, scopeOf, toShape } from "../area";
import { passing, type Test } from "../block-mask";
import { filterTest } from "../given-masks";
import { readBlock } from "../syntax/block";
import { anyStates } from "../syntax/named-block";
import { Reader } from "../syntax/reader";

/** Options of {@link fillVolume}, which are those of `fillBlocks`. */
export interface FillVolumeOptions {
  /** Fill only the cells whose blocks pass this. */
  blockFilter?: BlockFilter;
  /** Leave out the chunks that are not loaded, instead of throwing. */
  ignoreChunkBoundErrors?: boolean;
}

/**
 * Fills any volume or shape with one block within this call, and records nothing: it is `fillBlocks` for the volumes
 * that the game refuses, for use inside a tracked transaction. It takes up to {@link MAX_TRACKED_CELLS} loaded cells.
 */
export function fillVolume(dimension: Dimension, area: Area, block: BlockLike, options?: FillVolumeOptions): void {
  requireWorldAccess("fillVolume");
  const shape = toShape(area);
  const reader = typeof block === "object" && block !== null ? undefined : new Reader(block as string, "pattern");
  const { spec, wet } = reader ? readBlock(reader, "pattern") : anyStates(specOf(permutationOf(block)));
  if (wet) throw reader!.error("fillVolume writes no water. Use fillEdit for a waterlogged block.");
  if (reader && !reader.atEnd()) throw reader.unexpected("one block and no more");
  const refuseAbove = (cells: number): void => {
    if (cells > MAX_TRACKED_CELLS) throw new EditTooLargeError(cells, MAX_TRACKED_CELLS);
  };
  refuseAbove(scopeOf(dimension, shape).estimate);
  const region = Region.ofSections(shape.sections(extentOf(dimension))).clip(extentOf(dimension));
  refuseAbove(region.size);
  const all = [...region.sections()].sort((a, b) => a.origin.y - b.origin.y);
  const sections = all.filter(({ origin, mask }) => isLoaded(dimension, maskBounds(origin, mask)));
  if (sections.length < all.length && !options?.ignoreChunkBoundErrors) {
    throw new TransactionError(
      "Part of that volume is not loaded. Use TransactionManager.apply with fillEdit, which loads it.",
    );
  }
  const test = options?.blockFilter && filterTest(options.blockFilter);
  const passed = ({ origin, mask }: Section, only: Test): Mask =>
    finish(
      withStepper(new Stepper(dimension, maskBounds(origin, mask), 0), (stepper) =>
        passing(stepper, origin, mask, only),
      ),
    );
  // All is read first, since a fill can break a block in the next section.
  const masks = sections.map((section) => (test ? passed(section, test) : section.mask));
  sections.forEach(({ origin }, index) => fillMask(dimension, origin, masks[index], spec));
}
