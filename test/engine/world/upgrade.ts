import { STATE_VALUES, unknownType } from "./block-types";
import { FAMILIES, memberWith } from "./families";
import { translateOldState } from "./legacy-states";
import { shortName } from "./names";
import {
  type Cell,
  cellOf,
  EMPTY,
  intern,
  isWet,
  namespaced,
  type Permutation,
  permutationOf,
  type States,
  type StateValue,
} from "./palette";
import { type BlockRegistry } from "./registry";
import { type Blueprint } from "./structures";

const RENAMED = new Map(
  Object.entries({
    grass: "grass_block",
    chain: "iron_chain",
    yellow_flower: "dandelion",
    skull: "skeleton_skull",
    lava_cauldron: "cauldron",
    frog_egg: "frog_spawn",
    seaLantern: "sea_lantern",
    tripWire: "trip_wire",
    movingBlock: "moving_block",
    invisibleBedrock: "invisible_bedrock",
    pistonArmCollision: "piston_arm_collision",
    stickyPistonArmCollision: "sticky_piston_arm_collision",
  }),
);
const FAMILY_BY_OLD_ID = new Map(FAMILIES.flatMap((family) => family.oldIds.map((id) => [id, family] as const)));

/**
 * A block as a file or a save has it, in today's id and states. A state that is missing or invalid gets its default.
 * A block that this world does not know stays as it is.
 */
export function upgrade(registry: BlockRegistry, savedId: string, savedStates: States): Permutation {
  const states = withBooleans(savedStates, (name) => STATE_VALUES.get(name) ?? registry.stateValues.get(name));
  const type = registry.types.get(currentId(namespaced(savedId), states));
  if (!type) return intern(unknownType(savedId), states);
  const translated = { ...translateOldState(type, states), ...states };
  const kept = Object.entries(translated).filter(([name, value]) => type.values[name]?.includes(value));
  return intern(type, { ...type.defaults, ...Object.fromEntries(kept) });
}

/** A structure that was read elsewhere, with the blocks of this world. */
export function upgradeBlueprint(registry: BlockRegistry, blueprint: Blueprint): Blueprint {
  const known: Cell[] = [EMPTY];
  const upgraded = (cell: Cell): Cell =>
    cellOf(upgrade(registry, permutationOf(cell).id, permutationOf(cell).states), isWet(cell));
  return { ...blueprint, cells: blueprint.cells.map((cell) => (known[cell] ??= upgraded(cell))) };
}

function currentId(id: string, states: States): string {
  const family = FAMILY_BY_OLD_ID.get(id);
  if (family) return memberWith(family, states) ?? family.members[0].id;
  if (states.stripped_bit && /^minecraft:(?!stripped).*_wood$/.test(id)) return `minecraft:stripped_${shortName(id)}`;
  return namespaced(RENAMED.get(shortName(id)) ?? id);
}

/** NBT holds a boolean as a byte. */
function withBooleans(states: States, valuesOf: (name: string) => readonly StateValue[] | undefined): States {
  const typed = Object.entries(states).map(([name, value]) => [
    name,
    typeof valuesOf(name)?.[0] === "boolean" ? Boolean(value) : value,
  ]);
  return Object.fromEntries(typed);
}
