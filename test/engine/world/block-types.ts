import { type GameVersion } from "../version";
import { type BlockRow, readBlockTable, type States, type StateValue } from "./data/table";
import { namespaced, shortName } from "./names";
import { PLAIN_TRAITS, type Traits, vanillaTraits } from "./traits";

export { type Traits } from "./traits";

export interface BlockType {
  readonly id: string;
  /** The valid values of each stored state. */
  readonly values: Readonly<Record<string, readonly StateValue[]>>;
  readonly defaults: States;
  /** For a vanilla block, the newest game in which it has exactly these states. */
  readonly version?: GameVersion;
  /** The name under which earlier games stored its half or direction. */
  readonly oldState?: string;
  /** The states that the oldest game lacks. */
  readonly newStates?: readonly string[];
  traitsOf(states: States): Traits;
}

const table = readBlockTable();

/** The values of each vanilla state, legacy states included. */
export const STATE_VALUES: ReadonlyMap<string, readonly StateValue[]> = new Map(Object.entries(table.stateValues));

/** The blocks of each game, by id. A block that has not changed is one object in both. */
export const VANILLA_TYPES: Record<GameVersion, Map<string, BlockType>> = { oldest: new Map(), newest: new Map() };

for (const row of table.blocks) {
  for (const id of row.ids.split(" ").map(namespaced)) {
    const newest = typeFromRow(id, row, "newest");
    VANILLA_TYPES.newest.set(id, newest);
    if (!row.isNew) VANILLA_TYPES.oldest.set(id, row.newStates ? typeFromRow(id, row, "oldest") : newest);
  }
}

function typeFromRow(id: string, row: BlockRow, version: GameVersion): BlockType {
  const names = Object.keys(row.defaults).filter((name) => version === "newest" || !row.newStates?.includes(name));
  const valuesOf = (name: string): StateValue[] => {
    const highest = row.highest?.[name];
    return highest === undefined ? table.stateValues[name] : [...Array(highest + 1).keys()];
  };
  return {
    id,
    values: Object.fromEntries(names.map((name) => [name, valuesOf(name)])),
    defaults: Object.fromEntries(names.map((name) => [name, row.defaults[name]])),
    version,
    oldState: row.oldState,
    newStates: row.newStates,
    traitsOf: (states) => vanillaTraits(shortName(id), states, row),
  };
}

/** A block that the engine's own code names, and that therefore must exist. */
export function vanillaType(id: string, version: GameVersion): BlockType {
  const type = VANILLA_TYPES[version].get(id);
  if (!type) throw new Error(`The ${version} game has no block ${id}`);
  return type;
}

const unknownTypes = new Map<string, BlockType>();

/** A block from a file that no game or pack defines. It is an inert cube that keeps its states and its water. */
export function unknownType(id: string): BlockType {
  const type = unknownTypes.get(id) ?? {
    id,
    values: {},
    defaults: {},
    traitsOf: () => ({ ...PLAIN_TRAITS, holdsWater: true }),
  };
  unknownTypes.set(id, type);
  return type;
}
