import { type BlockFilter, type BlockVolumeBase, type Dimension, ListBlockVolume } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { exactTypes } from "../../blocks/families";
import { warn } from "../../runtime/job";

/** A question about blocks that the game answers in bulk. */
export type BlockQuery = { specs: BlockSpec[] } | { types: string[] } | { tag: string };

/** The same few lists of types are searched for again and again. None changes once it has been used. */
const filtersByTypes = /* @__PURE__ */ new WeakMap<string[], { including: BlockFilter; excluding: BlockFilter }>();

/** A filter in which no type's name stands for its old family too. */
export function exactFilter(filter: BlockFilter): BlockFilter {
  let exact = filter;
  for (const side of ["include", "exclude"] as const) {
    const { types, permutations } = exactTypes(filter[`${side}Types`] ?? []);
    if (permutations.length === 0) continue;
    permutations.push(...(filter[`${side}Permutations`] ?? []));
    exact = { ...exact, [`${side}Types`]: types.length > 0 ? types : undefined, [`${side}Permutations`]: permutations };
  }
  return exact;
}

function filterOfTypes(types: string[], include: boolean): BlockFilter {
  let filters = filtersByTypes.get(types);
  if (!filters) {
    // QuickJS never frees an entry of a WeakMap whose value holds its key, so the filters get a copy.
    const including = exactFilter({ includeTypes: [...types] });
    const excluding = { excludeTypes: including.includeTypes, excludePermutations: including.includePermutations };
    filtersByTypes.set(types, (filters = { including, excluding }));
  }
  return include ? filters.including : filters.excluding;
}

/** The game's filter for the blocks that match a query, or for those that do not. */
export function filterOf(query: BlockQuery, include = true): BlockFilter {
  if ("types" in query) return filterOfTypes(query.types, include);
  if ("tag" in query) return include ? { includeTags: [query.tag] } : { excludeTags: [query.tag] };
  const permutations = query.specs.map((spec) => spec.permutation);
  return include ? { includePermutations: permutations } : { excludePermutations: permutations };
}

/** Whether the game can search a list that it has returned. That is documented, but nobody has measured it. */
let searchesOwnLists: boolean | undefined;

function findsAgain(dimension: Dimension, found: ListBlockVolume, filter: BlockFilter): boolean {
  // One throw may be a passing failure.
  for (let attempt = 0; attempt < 2; attempt++) {
    try {
      return dimension.getBlocks(found, filter, true).getCapacity() === found.getCapacity();
    } catch (error) {
      warn("The game could not search one of its own lists", error);
    }
  }
  return false;
}

/** The cells of a volume that pass a filter, as a list that can be searched in its turn. */
export function search(
  dimension: Dimension,
  volume: BlockVolumeBase,
  filter: BlockFilter,
  allowUnloaded = false,
): ListBlockVolume {
  const found = dimension.getBlocks(volume, filter, allowUnloaded);
  if (searchesOwnLists || found.getCapacity() === 0) return found;
  searchesOwnLists ??= findsAgain(dimension, found, filter);
  return searchesOwnLists ? found : new ListBlockVolume([...found.getBlockLocationIterator()]);
}
