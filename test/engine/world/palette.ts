import { type BlockType, type Traits, unknownType, vanillaType } from "./block-types";
import { type States } from "./data/table";
import { shortName } from "./names";

export { type States, type StateValue } from "./data/table";
export { namespaced } from "./names";

/** A block type with its states. There is one object for each, shared by all games in the process. */
export interface Permutation extends Traits {
  readonly index: number;
  readonly type: BlockType;
  readonly id: string;
  /** The id without the vanilla namespace. */
  readonly name: string;
  /** The states that the game stores. Scripts also see legacy states. */
  readonly states: States;
  /** Whether physics can ever move, change or break it. */
  readonly isFragile: boolean;
  /** The id and states as text, which is the same in every process and in both game versions. */
  readonly key: string;
}

/** A permutation's index times two, plus one if it is waterlogged. Zero is a structure's empty cell. */
export type Cell = number;

export const EMPTY: Cell = 0;
export const WET = 1;

const MOST_PERMUTATIONS = 0x8000;
const permutations: Permutation[] = [];
const byType = new Map<BlockType, Map<string, Permutation>>();

/** The permutation with exactly these states, whether or not they are valid. */
export function intern(type: BlockType, states: States = type.defaults): Permutation {
  const entries = Object.entries(states).sort(([a], [b]) => (a < b ? -1 : 1));
  const known = byType.get(type) ?? new Map<string, Permutation>();
  const text = JSON.stringify(entries);
  let permutation = known.get(text);
  if (!permutation) {
    if (permutations.length === MOST_PERMUTATIONS) throw new Error("The engine's block palette is full");
    const traits = type.traitsOf(states);
    const inKey = entries.filter(([name, value]) => !type.newStates?.includes(name) || value !== type.defaults[name]);
    permutation = {
      ...traits,
      index: permutations.length,
      type,
      id: type.id,
      name: shortName(type.id),
      states: Object.fromEntries(entries),
      isFragile: traits.falls || traits.support !== undefined || traits.partner !== undefined,
      key: type.id + JSON.stringify(inKey),
    };
    permutations.push(permutation);
    byType.set(type, known.set(text, permutation));
  }
  return permutation;
}

export function permutationOf(cell: Cell): Permutation {
  return permutations[cell >> 1];
}

/** The cell of a permutation. It is dry if the block cannot hold water. */
export function cellOf(permutation: Permutation, wet = false): Cell {
  return permutation.index * 2 + (wet && permutation.holdsWater ? WET : 0);
}

export function isWet(cell: Cell): boolean {
  return (cell & WET) !== 0;
}

/** Whether a block put into this cell finds water there. */
export function hasWater(cell: Cell): boolean {
  return isWet(cell) || permutationOf(cell).isWaterSource;
}

/** What is left in a cell when its block breaks. */
export function remainsOf(cell: Cell): Cell {
  return isWet(cell) ? WATER : AIR;
}

/** The cell of a block that is the same in both game versions. */
function commonCell(name: string): Cell {
  return cellOf(intern(vanillaType(`minecraft:${name}`, "newest")));
}

// The first entry stands for the empty cell, so that no block's cell is zero.
intern(unknownType("engine:empty"));
export const AIR = commonCell("air");
export const STONE = commonCell("stone");
export const DIRT = commonCell("dirt");
export const WATER = commonCell("water");
export const LAVA = commonCell("lava");
export const STRUCTURE_VOID = commonCell("structure_void");
