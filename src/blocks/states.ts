/**
 * Beside the states that it stores, the game reports two kinds of legacy state. A variant state, such as `color`,
 * names a member of a family, and setting it changes the block's type. A mirrored state, such as `top_slot_bit`, is the
 * old name of a stored one, and the two follow each other. Nobody knows which name wins when the game gets both at
 * once, so states are set one at a time.
 */
import { BlockPermutation, BlockStates as StateTypes, BlockTypes } from "@minecraft/server";

/** The value of one state. */
export type StateValue = boolean | number | string;

/** The states of a block, by name. */
export type BlockStates = Record<string, StateValue>;

type StateName = Parameters<BlockPermutation["withState"]>[0];

/** For each type, today's name of each of its states. A variant state has none. */
const currentNames = new Map<string, Map<string, string | undefined>>();

/** Of two mirrored names, today's is the one in the game's namespace. */
function isNamespaced(name: string): boolean {
  return name.startsWith("minecraft:");
}

/** The values that a state can have on any block. One block may take fewer. */
export function valuesOf(name: string): StateValue[] {
  return StateTypes.get(name)?.validValues ?? [];
}

/** The block with one state set, which may be of another type. The game answers a word it does not know with another. */
function setState(block: BlockPermutation, name: string, value: StateValue): BlockPermutation | undefined {
  if (block.getState(name as StateName) === value) return block;
  const changed = block.withState(name as StateName, value);
  return changed.getState(name as StateName) === value ? changed : undefined;
}

/** The block with one state set, which may be of another type, or `undefined` if it cannot have that value. */
export function tryState(block: BlockPermutation, name: string, value: StateValue): BlockPermutation | undefined {
  try {
    return setState(block, name, value);
  } catch {
    // Throwing is how the game says that a number is out of this block's range.
    return undefined;
  }
}

/**
 * The block with some states set, and always of the same type. It passes over a state that the block lacks in this
 * game, and one that would change the type. Of two mirrored names, today's wins. A number out of range throws.
 */
export function withStates(block: BlockPermutation, states: BlockStates): BlockPermutation {
  const given = Object.keys(states);
  if (given.length === 0) return block;
  const { id } = block.type;
  const defaults = block.getAllStates();
  const names = given.filter((name) => Object.hasOwn(defaults, name));
  for (const name of [...names.filter((name) => !isNamespaced(name)), ...names.filter(isNamespaced)]) {
    const changed = setState(block, name, states[name]);
    if (changed?.type.id === id) block = changed;
  }
  return block;
}

/** Finds today's name of a state by trying its other values, as the game does not say which states are legacy. */
function findCurrentName(block: BlockPermutation, states: BlockStates, name: string): string | undefined {
  const { id } = block.type;
  if (isNamespaced(name) || !isNamespaced(id)) return name;
  for (const value of valuesOf(name)) {
    const changed = value === states[name] ? undefined : tryState(block, name, value);
    if (changed?.type.id !== id) continue;
    const after = changed.getAllStates();
    return Object.keys(states).find((other) => isNamespaced(other) && after[other] !== states[other]) ?? name;
  }
  return undefined;
}

/** Today's name for a state of a type. A variant state has none, and nor has a state that the type lacks. */
export function currentName(id: string, name: string): string | undefined {
  let names = currentNames.get(id);
  if (!names) {
    const block = BlockPermutation.resolve(id);
    const states = block.getAllStates();
    names = new Map(Object.keys(states).map((state) => [state, findCurrentName(block, states, state)]));
    currentNames.set(id, names);
  }
  return names.get(name);
}

/**
 * The states of a block without the legacy ones that `getAllStates` includes, such as `color` or `top_slot_bit`. They
 * can be given to another block without changing its type.
 */
export function currentStates(block: BlockPermutation): Record<string, boolean | number | string> {
  const { id } = block.type;
  const states = Object.entries(block.getAllStates());
  // A block of a pack that has been removed cannot be resolved.
  return Object.fromEntries(BlockTypes.get(id) ? states.filter(([name]) => currentName(id, name) === name) : states);
}
