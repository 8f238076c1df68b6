import { type GameVersion } from "../version";
import { FACES, ORIGIN, plus, type Vec } from "./box";
import { withStates } from "./legacy-states";
import { anyOf } from "./names";
import { type Permutation, type States } from "./palette";
import { BlockRegistry } from "./registry";

export interface PlacedBlock {
  /** From the cell of the block that was asked for. */
  offset: Vec;
  /** Its id and states, as a scenario writes them. */
  block: string;
  waterlogged: boolean;
}

/** Blocks that stay as they are when set together in open air. */
export interface ValidPlacement {
  /** What is needed around the block, from the ground up, and then the block and its other half. */
  cells: PlacedBlock[];
  /** The offsets of the block and of its other half. */
  parts: Vec[];
  /** The offsets without which the block breaks or falls. There are none for a block that floats. */
  supports: Vec[];
}

/** States that a player's placing gives, for blocks whose defaults name no real position. */
const PLACED_STATES: [RegExp, States][] = [
  [anyOf("ladder .*wall_(sign|banner)"), { facing_direction: 2 }],
  [anyOf(".*torch(_[a-z]+)?"), { torch_facing_direction: "top" }],
  [anyOf(".*hanging_sign"), { hanging: true }],
  [anyOf("vine"), { vine_direction_bits: 1 }],
  [anyOf("glow_lichen sculk_vein resin_clump"), { multi_face_direction_bits: 4 }],
  [anyOf("small_dripleaf_block"), { upper_block_bit: false }],
  [anyOf(".*leaves.*"), { persistent_bit: true }],
];
const AQUATIC = anyOf("kelp seagrass (?!dead_).*_coral(_fan|_wall_fan)?");

const registries: Partial<Record<GameVersion, BlockRegistry>> = {};

function registryOf(version: GameVersion): BlockRegistry {
  return (registries[version] ??= new BlockRegistry(version));
}

/** The id of every vanilla block in a game, sorted. */
export function blockIds(version: GameVersion = "newest"): string[] {
  return [...registryOf(version).types.keys()].sort();
}

/** A vanilla block with all that it needs in order to stay. `text` is an id, or an id with states. */
export function validPlacement(text: string, version: GameVersion = "newest"): ValidPlacement {
  const registry = registryOf(version);
  const block = text.includes("[") ? registry.parse(text) : asPlaced(registry.parse(text));
  const halves: [Vec, Permutation][] = [[ORIGIN, block]];
  if (block.partner) halves.push([block.partner.offset, withStates(block, block.partner.states)]);
  const needs = halves.flatMap(([offset, half]) => needsOf(registry, offset, half));
  const footings = needs.flatMap(([offset, ground]) => needsOf(registry, offset, ground));
  return {
    cells: [...footings, ...needs, ...halves].map(([offset, placed]) => ({
      offset,
      block: textOf(placed),
      waterlogged: AQUATIC.test(placed.name),
    })),
    parts: halves.map(([offset]) => offset),
    supports: needs.slice(0, 1).map(([offset]) => offset),
  };
}

function asPlaced(block: Permutation): Permutation {
  return withStates(block, PLACED_STATES.find(([pattern]) => pattern.test(block.name))?.[1] ?? {});
}

function needsOf(registry: BlockRegistry, at: Vec, { falls, support }: Permutation): [Vec, Permutation][] {
  const example = falls ? [[FACES.down, "stone"] as const] : (support?.example ?? []);
  return example.map(([offset, name]) => [plus(at, offset), asPlaced(registry.resolve(name))]);
}

function textOf({ id, states }: Permutation): string {
  const list = Object.entries(states).map(([name, value]) => `${name}=${value}`);
  return list.length > 0 ? `${id}[${list.join(",")}]` : id;
}
