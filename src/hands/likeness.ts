import type { BlockSpec } from "../blocks/block-spec";

// A door that is opened, a furnace that is lit and a fence that joins its neighbour are still the same block.

const PASSING_PREFIX = /:(lit|unlit|powered|unpowered|flowing)_(?!pumpkin)/;
const PASSING_STATE =
  /^(open_bit|button_pressed_bit|powered_bit|toggle_bit|occupied_bit|triggered_bit|attached_bit|in_wall_bit|output_lit_bit|rail_data_bit|update_bit|redstone_signal|wall_post_bit|wall_connection_.*|minecraft:(connection_.*|corner))$/;
/** Grass spreads over dirt and dies under a block, with no event. */
const SOILS = ["minecraft:grass_block", "minecraft:mycelium"];

const looks = new WeakMap<BlockSpec, string>();

/** Whether a cell is as good as empty: it has air, or liquid that has only run into it. */
export function isVacant({ kind, states }: BlockSpec): boolean {
  return kind === "air" || (kind === "liquid" && states.liquid_depth !== 0);
}

function typeOf(spec: BlockSpec): string {
  return isVacant(spec) ? "" : spec.id.replace(PASSING_PREFIX, ":");
}

function lookOf(spec: BlockSpec): string {
  let look = looks.get(spec);
  if (look !== undefined) return look;
  const states = spec.open ? [] : Object.entries(spec.states).filter(([name]) => !PASSING_STATE.test(name));
  looks.set(spec, (look = typeOf(spec) + JSON.stringify(states)));
  return look;
}

/** Whether two blocks differ in no more than what comes and goes with use. */
export function isSameBlock(a: BlockSpec, b: BlockSpec): boolean {
  return a === b || lookOf(a) === lookOf(b);
}

/** Whether two blocks are of one type, but for such as a furnace and a lit one. */
export function isSameType(a: BlockSpec, b: BlockSpec): boolean {
  return a === b || typeOf(a) === typeOf(b);
}

/** Whether a block may be what another has become by itself since. Water fills a hole, and a crop grows. */
export function mayHaveBecome(old: BlockSpec, now: BlockSpec): boolean {
  const soilOf = ({ id }: BlockSpec): string => (SOILS.includes(id) ? "minecraft:dirt" : id);
  return isSameType(old, now) || (old.kind === "air" && now.open) || soilOf(old) === soilOf(now);
}
