import { GameError } from "../errors";
import { type GameVersion } from "../version";
import { type BlockType, STATE_VALUES, VANILLA_TYPES } from "./block-types";
import { withStates } from "./legacy-states";
import { intern, namespaced, type Permutation, type States, type StateValue } from "./palette";

/** The block types of one world: those of its game version, and its packs' own. */
export class BlockRegistry {
  readonly types: ReadonlyMap<string, BlockType>;
  /** The values of every state, by its name. */
  readonly stateValues: ReadonlyMap<string, readonly StateValue[]>;
  private readonly parsed = new Map<string, Permutation>();

  constructor(version: GameVersion = "newest", custom: readonly BlockType[] = []) {
    this.types = new Map([...VANILLA_TYPES[version], ...custom.map((type) => [type.id, type] as const)]);
    this.stateValues = new Map([...custom.flatMap(({ values }) => Object.entries(values)), ...STATE_VALUES]);
  }

  has(id: string): boolean {
    return this.types.has(id);
  }

  /** A block in its default states. An unknown id throws. */
  resolve(name: string): Permutation {
    const type = this.types.get(namespaced(name));
    if (!type) throw new GameError("Error", `Failed to resolve block "${namespaced(name)}"`);
    return intern(type);
  }

  /** Reads `oak_stairs[weirdo_direction=2]`. An unknown id, state or value throws. */
  parse(text: string): Permutation {
    let block = this.parsed.get(text);
    if (!block) {
      const [id, states] = splitBlock(text);
      block = withStates(this.resolve(id), states);
      this.parsed.set(text, block);
    }
    return block;
  }
}

/** Splits a block's text into its id and states. Names and values may be in double quotes. */
export function splitBlock(text: string): [id: string, states: States] {
  const [, id = text, list = ""] = /^([^[]+)\[(.*)\]$/.exec(text) ?? [];
  const entries = list.split(",").filter((entry) => entry.trim());
  const states = entries.map((entry) => {
    const [name, value = ""] = entry.split("=").map((part) => part.trim().replaceAll('"', ""));
    return [name, /^(true|false|0|-?[1-9]\d*)$/.test(value) ? JSON.parse(value) : value];
  });
  return [namespaced(id), Object.fromEntries(states)];
}
