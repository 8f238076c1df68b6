import type { BlockFilter } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";

/** A question about blocks that the game answers in bulk. It has one criterion, since the game's way of mixing is unknown. */
export type BlockQuery = { specs: BlockSpec[] } | { types: string[] } | { tag: string };

/** The game's filter for the blocks that match a query, or for those that do not. */
export function filterOf(query: BlockQuery, include = true): BlockFilter {
  if ("types" in query) return include ? { includeTypes: query.types } : { excludeTypes: query.types };
  if ("tag" in query) return include ? { includeTags: [query.tag] } : { excludeTags: [query.tag] };
  const permutations = query.specs.map((spec) => spec.permutation);
  return include ? { includePermutations: permutations } : { excludePermutations: permutations };
}
