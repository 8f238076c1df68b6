import { type BlockType, STATE_VALUES } from "./block-types";
import { type Face, FACES, NEIGHBOURS, opposite, SIDES, type Vec } from "./box";
import { type Shape, type States, type StateValue } from "./data/table";
import { compileCondition } from "./molang";
import { shortName } from "./names";
import { type Neighbour, type Support } from "./supports";
import { PLAIN_TRAITS, type Traits } from "./traits";

type Descriptor = string | { name?: string; states?: States; tags?: string };
type StateDefinition = StateValue[] | { values: StateValue[] | { min: number; max: number } };
interface CollisionBox {
  origin?: number[];
  size?: number[];
}

interface Components {
  [name: string]: unknown;
  "minecraft:tags"?: string[];
  "minecraft:collision_box"?: boolean | CollisionBox | CollisionBox[];
  "minecraft:placement_filter"?: { conditions?: { allowed_faces?: string[]; block_filter?: Descriptor[] }[] };
  "minecraft:liquid_detection"?: { detection_rules?: { liquid_type?: string; can_contain_liquid?: boolean }[] };
}

/** A file in a pack's `blocks` folder. */
export interface BlockFile {
  "minecraft:block"?: {
    description?: {
      identifier?: string;
      states?: Record<string, StateDefinition>;
      traits?: Record<string, { enabled_states?: string[] }>;
    };
    components?: Components;
    permutations?: { condition: string; components?: Components }[];
  };
}

const MOST_STATE_VALUES = 16;
const CONNECTIONS = ["north", "east", "south", "west"].map((side) => `minecraft:connection_${side}`);
/** The names in `enabled_states` that stand for several states. */
const STATE_GROUPS: Record<string, string[] | undefined> = {
  "minecraft:cardinal_connections": CONNECTIONS,
  "minecraft:corner_and_cardinal_direction": ["minecraft:corner", "minecraft:cardinal_direction"],
};

/** The block type that a file defines. A mistake in the file throws. */
export function customType(file: BlockFile): BlockType {
  const { description = {}, components = {}, permutations = [] } = file["minecraft:block"] ?? {};
  const { identifier: id = "", states = {}, traits = {} } = description;
  if (!/^(?!minecraft:)[^\s:]+:[^\s:]+$/.test(id))
    throw new Error("The block needs an identifier in its own namespace");
  const values = Object.fromEntries([
    ...Object.entries(states).map(([name, definition]) => [name, valuesOf(name, definition)] as const),
    ...Object.values(traits).flatMap(({ enabled_states: enabled = [] }) => enabled.flatMap(builtInStates)),
  ]);
  const base = traitsFrom(components);
  const overrides = permutations.map((permutation) => ({
    applies: compileCondition(permutation.condition),
    traits: traitsFrom(permutation.components ?? {}),
  }));
  return {
    id,
    values,
    defaults: Object.fromEntries(Object.entries(values).map(([name, [first]]) => [name, first])),
    traitsOf(current) {
      const active = overrides.filter(({ applies }) => applies({ states: current, tags: [] }));
      const layers = [base, ...active.map((override) => override.traits)];
      const tags = [...new Set(layers.flatMap((layer) => layer.tags ?? []))].sort();
      return Object.assign({ ...PLAIN_TRAITS }, ...layers, { tags });
    },
  };
}

function valuesOf(name: string, definition: StateDefinition): readonly StateValue[] {
  const given = Array.isArray(definition) ? definition : definition.values;
  const count = Array.isArray(given) ? given.length : given.max - given.min + 1;
  if (!(count >= 1 && count <= MOST_STATE_VALUES)) {
    throw new Error(`The state ${name} needs from 1 to ${MOST_STATE_VALUES} values`);
  }
  return Array.isArray(given) ? given : Array.from({ length: count }, (_, i) => given.min + i);
}

function builtInStates(enabled: string): (readonly [string, readonly StateValue[]])[] {
  return (STATE_GROUPS[enabled] ?? [enabled]).map((name) => {
    const values = STATE_VALUES.get(name);
    if (!values) throw new Error(`A trait cannot enable the state ${name}`);
    return [name, values];
  });
}

/** Only the traits that these components set. */
function traitsFrom(components: Components): Partial<Traits> {
  const {
    "minecraft:tags": listedTags = [],
    "minecraft:collision_box": collision,
    "minecraft:placement_filter": filter,
    "minecraft:liquid_detection": liquids,
    "minecraft:destructible_by_explosion": explodes,
  } = components;
  const tags = Object.keys(components).flatMap((name) => (name.startsWith("tag:") ? [name.slice("tag:".length)] : []));
  return {
    tags: [...tags, ...listedTags],
    ...(collision !== undefined && { shape: shapeOf(collision) }),
    ...(filter && { support: supportFrom(filter) }),
    ...(liquids && { holdsWater: liquids.detection_rules?.some((rule) => rule.can_contain_liquid) ?? false }),
    ...(explodes !== undefined && { isBlastProof: explodes === false }),
  };
}

function shapeOf(collision: boolean | CollisionBox | CollisionBox[]): Shape {
  if (typeof collision === "boolean") return collision ? "full" : "none";
  return [collision].flat().some(({ size = [16] }) => size.every((length) => length >= 16)) ? "full" : "part";
}

/** The block stays while any allowed face of a matching neighbour touches it. */
function supportFrom({ conditions = [] }: NonNullable<Components["minecraft:placement_filter"]>): Support {
  const holders = conditions.flatMap(({ allowed_faces: faces = ["all"], block_filter: descriptors = [] }) => {
    const tests = descriptors.map(matcherOf);
    const accepts = (block: Neighbour): boolean =>
      tests.length > 0 ? tests.some((test) => test(block)) : !block.isAir && !block.isLiquid;
    return faces.flatMap(offsetsOf).map((offset) => ({ offset, accepts }));
  });
  return {
    offsets: holders.map(({ offset }) => offset),
    holds: (around) => holders.some(({ offset, accepts }) => accepts(around.block(offset))),
    example: [],
  };
}

/** A face is the neighbour's, so a block allowed on `up` is held from below. */
function offsetsOf(face: string): readonly Vec[] {
  if (face === "all") return NEIGHBOURS;
  if (face === "side") return SIDES;
  if (!Object.hasOwn(FACES, face)) throw new Error(`A placement filter cannot allow the face "${face}"`);
  return [opposite(FACES[face as Face])];
}

function matcherOf(descriptor: Descriptor): (block: Neighbour) => boolean {
  const { name, states = {}, tags } = typeof descriptor === "string" ? { name: descriptor } : descriptor;
  if (tags !== undefined) return compileCondition(tags);
  if (name === undefined) throw new Error("An entry of a block filter needs a name or tags");
  return (block) =>
    block.name === shortName(name) && Object.entries(states).every(([state, value]) => block.states[state] === value);
}
