/**
 * Scripts see two kinds of state that the game no longer stores. A variant state, such as `color`, names a member of a
 * family, so setting it changes the block's type. A mirrored state, such as `top_slot_bit`, is the old name of a stored
 * state, and the two follow each other.
 */
import { GameError } from "../errors";
import { type BlockType, STATE_VALUES, vanillaType } from "./block-types";
import { BY_DIRECTION, BY_FACING } from "./box";
import { FAMILIES, type Family, memberWith } from "./families";
import { intern, type Permutation, type States, type StateValue } from "./palette";

interface Mirror {
  oldName: string;
  newName: string;
  /** The new values, in the order of the old state's values. */
  newValues: readonly StateValue[];
}

const NEW_VALUES: Record<string, readonly StateValue[]> = {
  top_slot_bit: ["bottom", "top"],
  direction: BY_DIRECTION,
  facing_direction: BY_FACING,
};
const NEW_NAMES = ["vertical_half", "cardinal_direction", "facing_direction", "block_face"].map(
  (n) => `minecraft:${n}`,
);

const variants = new Map<string, { family: Family; states: States }>();
for (const family of FAMILIES) {
  for (const { id, states } of family.members) if (!variants.has(id)) variants.set(id, { family, states });
}

const visibleStates = new Map<Permutation, States>();

/** The stored states with the legacy ones, as `getAllStates` gives them. */
export function allStates(block: Permutation): States {
  let states = visibleStates.get(block);
  if (!states) {
    const mirror = mirrorOf(block.type);
    const index = mirror?.newValues.indexOf(block.states[mirror.newName]) ?? 0;
    const mirrored = mirror && { [mirror.oldName]: valuesOf(block.type, mirror.oldName)[index] };
    states = { ...block.states, ...mirrored, ...variants.get(block.id)?.states };
    visibleStates.set(block, states);
  }
  return states;
}

/** The values that a stored or legacy state of this block can take. */
export function valuesOf(type: BlockType, name: string): readonly StateValue[] {
  return type.values[name] ?? STATE_VALUES.get(name) ?? [];
}

export function isValidState(block: Permutation, name: string, value: unknown): boolean {
  return Object.hasOwn(allStates(block), name) && valuesOf(block.type, name).includes(value as StateValue);
}

/** Sets stored and legacy states. `oldWins` decides between the two names of a mirrored state. */
export function withStates(block: Permutation, changes: States, oldWins = true): Permutation {
  for (const [name, value] of Object.entries(changes)) {
    if (isValidState(block, name, value)) continue;
    throw new GameError("Error", `Block "${block.id}" has no state ${name} = ${JSON.stringify(value)}`);
  }
  const type = typeAfter(block.type, changes);
  const mirrored = translateOldState(type, changes);
  const merged = { ...block.states, ...(oldWins ? { ...changes, ...mirrored } : { ...mirrored, ...changes }) };
  return intern(type, Object.fromEntries(Object.keys(type.defaults).map((name) => [name, merged[name]])));
}

/** The stored state that the old name among these states stands for, if there is one. */
export function translateOldState(type: BlockType, states: States): States {
  const mirror = mirrorOf(type);
  if (!mirror || !(mirror.oldName in states)) return {};
  const value = mirror.newValues[Number(states[mirror.oldName])];
  return type.values[mirror.newName].includes(value) ? { [mirror.newName]: value } : {};
}

function typeAfter(type: BlockType, changes: States): BlockType {
  const variant = variants.get(type.id);
  const id = variant && memberWith(variant.family, { ...variant.states, ...changes });
  return id && type.version ? vanillaType(id, type.version) : type;
}

function mirrorOf({ id, defaults, oldState }: BlockType): Mirror | undefined {
  const newName = NEW_NAMES.find((name) => name in defaults);
  // A member of a family is younger than the renaming, but has the old name of the type that it came from.
  const inherited = newName === "minecraft:vertical_half" ? "top_slot_bit" : "direction";
  const oldName = oldState ?? (variants.has(id) ? inherited : undefined);
  return newName && oldName ? { oldName, newName, newValues: NEW_VALUES[oldName] } : undefined;
}
