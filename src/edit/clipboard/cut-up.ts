import { Vector3Utils } from "@minecraft/math";
import { type Structure, StructureSaveMode, world } from "@minecraft/server";
import { specOf } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Planning } from "../../history/edit";
import { maskBounds } from "../../region/mask";
import { boxSections } from "../../region/section";
import type { Job } from "../../runtime/job";
import { discardStructures, scratchId } from "../../runtime/scratch";
import type { Tile } from "./tiles";

/** What copying one cell costs, in milliseconds on a server. */
const MS_PER_CELL = 0.01;

/**
 * Copies a structure that is to fill a box into one tile for each section, which last as long as the work. Gives
 * `undefined` if a block may hold data, which scripts cannot copy.
 */
export function* cutUp({ defer }: Planning, structure: Structure, bounds: BoundingBox): Job<Tile[] | undefined> {
  const tiles: Tile[] = [];
  for (const { origin, mask } of boxSections(bounds)) {
    const box = maskBounds(origin, mask);
    const [id, size] = [scratchId(), BoundingBoxUtils.getSpan(box)];
    const tile = world.structureManager.createEmpty(id, size, StructureSaveMode.Memory);
    defer(() => discardStructures(id));
    const start = Vector3Utils.subtract(box.min, bounds.min);
    for (let y = 0; y < size.y; y++) {
      yield size.x * size.z * MS_PER_CELL;
      for (let z = 0; z < size.z; z++) {
        for (let x = 0; x < size.x; x++) {
          const cell = { x: start.x + x, y: start.y + y, z: start.z + z };
          const permutation = structure.getBlockPermutation(cell);
          if (!permutation) continue;
          const { mayHoldData, plain } = specOf(permutation);
          if (mayHoldData) return undefined;
          tile.setBlockPermutation({ x, y, z }, permutation, !plain && structure.getIsWaterlogged(cell));
        }
      }
    }
    tiles.push({ structure: id, corner: box.min });
  }
  return tiles;
}
