import type { BlockPermutation, Dimension } from "@minecraft/server";
import { specOf } from "../../blocks/block-spec";
import { EditTooLargeError, TransactionError } from "../../history/errors";
import { maskBounds } from "../../region/mask";
import { Region } from "../../region/region";
import { isLoaded } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import { requireWorldAccess } from "../../runtime/privilege";
import { MAX_TRACKED_CELLS } from "../../transactions/transaction";
import { fillMask } from "../../world/write/paint/fill";
import { type Area, scopeOf, toShape } from "../area";
import { readBlock } from "../syntax/block";
import { anyStates } from "../syntax/named-block";
import { Reader } from "../syntax/reader";

/**
 * Fills any volume or shape with one block within this call, and records nothing: it is `fillBlocks` for the volumes
 * that the game refuses, for use inside a tracked transaction. It takes up to {@link MAX_TRACKED_CELLS} loaded cells.
 */
export function fillVolume(dimension: Dimension, area: Area, block: BlockPermutation | string): void {
  requireWorldAccess("fillVolume");
  const shape = toShape(area);
  const reader = typeof block === "object" && block !== null ? undefined : new Reader(block, "pattern");
  const { spec, wet } = reader ? readBlock(reader, "pattern") : anyStates(specOf(block as BlockPermutation));
  if (wet) throw reader!.error("fillVolume writes no water. Use fillEdit for a waterlogged block.");
  if (reader && !reader.atEnd()) throw reader.unexpected("one block and no more");
  const refuseAbove = (cells: number): void => {
    if (cells > MAX_TRACKED_CELLS) throw new EditTooLargeError(cells, MAX_TRACKED_CELLS);
  };
  refuseAbove(scopeOf(dimension, shape).estimate);
  const region = Region.ofSections(shape.sections(extentOf(dimension))).clip(extentOf(dimension));
  refuseAbove(region.size);
  const sections = [...region.sections()].sort((a, b) => a.origin.y - b.origin.y);
  if (!sections.every(({ origin, mask }) => isLoaded(dimension, maskBounds(origin, mask)))) {
    throw new TransactionError(
      "Part of that volume is not loaded. Use TransactionManager.apply with fillEdit, which loads it.",
    );
  }
  for (const { origin, mask } of sections) fillMask(dimension, origin, mask, spec);
}
