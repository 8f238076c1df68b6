import { ScenarioError } from "../errors";
import { AIR, type Cell, cellOf, isWet, LAVA, permutationOf, WATER } from "../world/palette";

export const BUCKET_CONTENTS = ["water", "lava", "empty"] as const;
export type BucketContents = (typeof BUCKET_CONTENTS)[number];

/** What a cell holds after a bucket is used on it. `where` names the cell in the error if the bucket can do nothing. */
export function afterBucket(cell: Cell, contents: BucketContents, where: string): Cell {
  const block = permutationOf(cell);
  if (contents === "empty") {
    if (isWet(cell)) return cellOf(block);
    if (block.isLiquid && block.states.liquid_depth === 0) return AIR;
    throw new ScenarioError(`There is no source of water or lava to scoop at ${where}`);
  }
  if (contents === "water" && block.holdsWater) return cellOf(block, true);
  if (block.isReplaceable || block.shape === "none") return contents === "water" ? WATER : LAVA;
  throw new ScenarioError(`The ${block.name} at ${where} has no room for ${contents}`);
}
