import { type Statics } from "../vm/dispatch";
import { Native, nativeRecord } from "../vm/native";
import { allStates, isValidState, valuesOf, withStates } from "../world/legacy-states";
import { namespaced, type Permutation, type States, type StateValue } from "../world/palette";
import { type BlockRegistry } from "../world/registry";
import { type World } from "../world/world";
import { native, oneOf, record, text } from "./arguments";

const types = new Map<string, BlockTypeApi>();
const permutations = new Map<Permutation, BlockPermutationApi>();

export class BlockTypeApi extends Native {
  readonly apiClass = "BlockType";
  override readonly lasting = true;

  constructor(readonly id: string) {
    super();
  }

  static of(id: string): BlockTypeApi {
    const type = types.get(id) ?? new BlockTypeApi(id);
    types.set(id, type);
    return type;
  }
}

export class BlockPermutationApi extends Native {
  readonly apiClass = "BlockPermutation";
  override readonly lasting = true;

  constructor(readonly block: Permutation) {
    super();
  }

  static of(block: Permutation): BlockPermutationApi {
    const permutation = permutations.get(block) ?? new BlockPermutationApi(block);
    permutations.set(block, permutation);
    return permutation;
  }

  get type(): BlockTypeApi {
    return BlockTypeApi.of(this.block.id);
  }

  getAllStates(): States {
    return allStates(this.block);
  }

  getState(name: unknown): unknown {
    const states = allStates(this.block);
    return Object.hasOwn(states, text(name)) ? states[text(name)] : undefined;
  }

  withState(name: unknown, value: unknown): BlockPermutationApi {
    return BlockPermutationApi.of(withStates(this.block, toStates(this.block, { [text(name)]: value })));
  }

  matches(name: unknown, states: unknown = {}): boolean {
    const wanted = Object.entries(record(states));
    return this.block.id === namespaced(text(name)) && wanted.every(([state, value]) => this.getState(state) === value);
  }

  hasTag(tag: unknown): boolean {
    return this.block.tags.includes(text(tag));
  }

  getTags(): readonly string[] {
    return this.block.tags;
  }

  canContainLiquid(liquid: unknown): boolean {
    oneOf(liquid, ["Water"]);
    return this.block.holdsWater;
  }
}

/** For a state whose values are words, the game takes anything invalid as the first of them, with no error. */
function toStates(block: Permutation, states: unknown): States {
  const entries = Object.entries(record(states)).map(([name, value]): [string, StateValue] => {
    const [first] = valuesOf(block.type, name);
    const isForgiven = typeof first === "string" && !isValidState(block, name, value);
    return [name, isForgiven ? first : (value as StateValue)];
  });
  return Object.fromEntries(entries);
}

export function toPermutation(value: unknown): Permutation {
  return native(value, BlockPermutationApi).block;
}

/** The default permutation of a `BlockType` or an id. */
export function toDefaultPermutation(registry: BlockRegistry, value: unknown): Permutation {
  return registry.resolve(typeof value === "string" ? value : native(value, BlockTypeApi).id);
}

export function permutationStatics({ registry, quirks }: World): Statics {
  const stateType = (id: string): Native | undefined => {
    const validValues = registry.stateValues.get(id);
    return validValues && nativeRecord("BlockStateType", { id, validValues });
  };
  return {
    "BlockPermutation.resolve": (name, states = {}) => {
      const block = registry.resolve(text(name));
      return BlockPermutationApi.of(withStates(block, toStates(block, states), quirks.oldStateWins));
    },
    "BlockTypes.get": (name) => {
      const id = namespaced(text(name));
      return registry.has(id) ? BlockTypeApi.of(id) : undefined;
    },
    "BlockTypes.getAll": () => [...registry.types.keys()].map(BlockTypeApi.of),
    "BlockStates.get": (name) => stateType(text(name)),
    "BlockStates.getAll": () => [...registry.stateValues.keys()].map(stateType),
  };
}
