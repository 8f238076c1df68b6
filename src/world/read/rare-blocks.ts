import { type BlockVolumeBase, type Dimension, ListBlockVolume } from "@minecraft/server";
import { isOn } from "../../runtime/shortcuts";
import { filterOf, search } from "./query";
import { cellsInList, narrowed } from "./scan";

/*
 * A search pays for each name in its filter, so one for hundreds of types costs as much as reading thirty blocks. Most
 * places have only a few of the other types, and a short filter that leaves those out often leaves nothing.
 */

/** Up to this many cells are cheaper to read than to search with a long filter. */
const MOST_READ = 24;
const MOST_COMMON = 21;
const EVERYWHERE = /* @__PURE__ */ [
  "air",
  "stone",
  "dirt",
  "grass_block",
  "deepslate",
  "andesite",
  "diorite",
  "granite",
  "water",
].map((name) => `minecraft:${name}`);

/** Some types, and the others that have been met in searching for them. */
interface Known {
  readonly wanted: ReadonlySet<string>;
  common: string[];
}

const knownByTypes = /* @__PURE__ */ new WeakMap<string[], Known>();

/** Notes a type, and tells whether it is wanted. */
function meet(known: Known, id: string): boolean {
  if (known.wanted.has(id)) return true;
  if (known.common.length < MOST_COMMON && !known.common.includes(id)) known.common = [...known.common, id];
  return false;
}

/**
 * {@link narrowed} for a long list of types, of which air is none. If no more than `mostUnsifted` cells hold anything
 * but common blocks, it gives them all.
 */
export function findRare(
  dimension: Dimension,
  volume: BlockVolumeBase,
  types: string[],
  mostUnsifted = 0,
): ListBlockVolume | undefined {
  if (!isOn("shortFilters")) return narrowed(dimension, volume, types);
  let known = knownByTypes.get(types);
  if (!known)
    knownByTypes.set(
      types,
      (known = { wanted: new Set(types), common: EVERYWHERE.filter((id) => !types.includes(id)) }),
    );
  const rest = search(dimension, volume, filterOf({ types: known.common }, false), true);
  const count = rest.getCapacity();
  if (count === 0) return undefined;
  if (count <= MOST_READ && count > mostUnsifted) {
    const found = cellsInList(rest).filter((cell) => meet(known, dimension.getBlock(cell)!.typeId));
    return found.length > 0 ? new ListBlockVolume(found) : undefined;
  }
  if (count > MOST_READ && known.common.length < MOST_COMMON)
    meet(known, dimension.getBlock(rest.getBlockLocationIterator().next().value!)!.typeId);
  return count <= mostUnsifted ? rest : narrowed(dimension, rest, types);
}
