import { FAMILIES } from "../world/families";
import { type Accepts } from "../world/fill";
import { namespaced, type Permutation, permutationOf } from "../world/palette";
import { type World } from "../world/world";
import { invalidArgument, list, optional, record, text } from "./arguments";
import { toPermutation } from "./permutation";

/** A `BlockFilter`, as the game has read it. */
export interface Filter {
  accepts: Accepts;
  /** How many types, tags and permutations it names. Each is charged for. */
  entries: number;
}

/** What a filter includes, or what it excludes. */
interface Side {
  types: string[];
  tags: string[];
  blocks: Permutation[];
}

const FILTERS_KEPT = 256;
const filters = new WeakMap<World, Map<string, Accepts>>();

/** A block passes if no exclusion matches it and, where there are inclusions, one of those does. */
export function toFilter(world: World, value: unknown): Filter {
  const filter = record(value);
  const sides = ["include", "exclude"].map((side): Side => ({
    types: optional(filter[`${side}Types`], list)?.map(text) ?? [],
    tags: optional(filter[`${side}Tags`], list)?.map(text) ?? [],
    blocks: optional(filter[`${side}Permutations`], list)?.map(toPermutation) ?? [],
  }));
  const key = sides.flatMap(({ types, tags, blocks }) => [types, tags, blocks.map(({ index }) => index)]).join(";");
  const known = filters.get(world) ?? new Map<string, Accepts>();
  filters.set(world, known);
  let accepts = known.get(key);
  if (!accepts) {
    const [includes, excludes] = sides.map((side) => matcherOf(world, side));
    const includesAll = entriesOf(sides[0]) === 0;
    const verdicts: (boolean | undefined)[] = [];
    accepts = (cell) =>
      (verdicts[cell >> 1] ??= !excludes(permutationOf(cell)) && (includesAll || includes(permutationOf(cell))));
    if (known.size === FILTERS_KEPT) known.clear();
    known.set(key, accepts);
  }
  return { accepts, entries: entriesOf(sides[0]) + entriesOf(sides[1]) };
}

function entriesOf({ types, tags, blocks }: Side): number {
  return types.length + tags.length + blocks.length;
}

function matcherOf(world: World, { types, tags, blocks }: Side): (block: Permutation) => boolean {
  const ids = new Set(types.map(namespaced));
  const unknown = [...ids].find((id) => !world.registry.has(id));
  if (unknown) throw invalidArgument(`The filter names ${unknown}, which is not a block type`);
  const named = world.quirks.filtersMatchFamilies ? FAMILIES.filter(({ oldIds }) => oldIds.some((id) => ids.has(id))) : [];
  for (const { id } of named.flatMap(({ members }) => members)) ids.add(id);
  if (world.faults.has("filtersIgnoreStates")) for (const { id } of blocks) ids.add(id);
  return (block) => ids.has(block.id) || blocks.includes(block) || tags.some((tag) => block.tags.includes(tag));
}
