import { BlockPermutation } from "@minecraft/server";
import { currentName, tryState, valuesOf } from "./states";

/*
 * Some types have kept the name of a family that was once a single type, as `stone` was for granite too. Nobody has
 * measured whether a filter with such a name matches the whole family. One with permutations is exact either way.
 */
const FAMILY_NAMES =
  "stone dirt sand sandstone red_sandstone prismarine quartz_block purpur_block cobblestone_wall sponge anvil tnt";

interface Family {
  /** The ids of its types. */
  readonly members: readonly string[];
  /** All the permutations of the type that has its name. */
  readonly permutations: readonly BlockPermutation[];
}

let families: Map<string, Family | undefined> | undefined;

function readFamily(id: string): Family {
  const block = BlockPermutation.resolve(id);
  const members = new Set([id]);
  let permutations = [block];
  for (const name of Object.keys(block.getAllStates())) {
    const variantsOf = (of: BlockPermutation): BlockPermutation[] =>
      valuesOf(name).flatMap((value) => tryState(of, name, value) ?? []);
    const current = currentName(id, name);
    if (current === name) permutations = permutations.flatMap(variantsOf).filter(({ type }) => type.id === id);
    if (current === undefined) for (const { type } of variantsOf(block)) members.add(type.id);
  }
  return { members: [...members], permutations };
}

function familyNamed(id: string): Family | undefined {
  families ??= new Map(FAMILY_NAMES.split(" ").map((name) => [`minecraft:${name}`, undefined]));
  if (families.has(id) && !families.get(id)) families.set(id, readFamily(id));
  return families.get(id);
}

/** Types as a filter must name them in order to match those and no others. */
export interface ExactTypes {
  readonly types: string[];
  readonly permutations: BlockPermutation[];
}

/** Names by its permutations each type that has a family's name, unless the whole family is meant. */
export function exactTypes(ids: readonly string[]): ExactTypes {
  const exact: ExactTypes = { types: [], permutations: [] };
  for (const id of ids) {
    const family = familyNamed(id.includes(":") ? id : `minecraft:${id}`);
    const isWhole = !family || (family.members.length > 1 && family.members.every((member) => ids.includes(member)));
    if (isWhole) exact.types.push(id);
    else exact.permutations.push(...family.permutations);
  }
  return exact;
}
