// Java before 1.13 stored a number and four bits for each block. The rest of its state was in its block entity, or
// was worked out from its neighbours whenever it was drawn.
import { factsOf } from "../../../src/blocks/block-facts";
import { SIDES, STEPS, turned } from "../../faces";
import type { Fields } from "../../nbt/fields";
import { shortId } from "../notes";
import { completed, layersOf } from "./blocks";
import { DYES } from "./dyes";
import { type JavaBlock, type JavaBuild, parseBlock } from "./java-build";
import { TABLE } from "./table";

/** A block among its neighbours, as they were stored. */
interface Surroundings {
  neighbour(face: string): JavaBlock | undefined;
  fields: Fields | undefined;
}

type Change = { name?: string; properties?: Record<string, string> };

const SKULLS = ["skeleton_skull", "wither_skeleton_skull", "zombie_head", "player_head", "creeper_head", "dragon_head"];

/** The block with a number and a data value. A value that the game never wrote reads as the block's lowest. */
export function numericBlock(id: number, data: number): JavaBlock | undefined {
  const values = [data, data & 7, ...Array(16).keys()];
  const text = values.map((value) => TABLE.numericBlocks.get(`${id}:${value}`)).find(Boolean);
  return text === undefined ? undefined : parseBlock(text);
}

const cubes = new Map<string, boolean>();

function isCube({ name, properties }: JavaBlock): boolean {
  if (name.endsWith("_slab")) return properties.type === "double";
  if (!cubes.has(name)) {
    const block = completed({ name, properties: {} });
    const shape = block && factsOf(layersOf(block).block.name)?.shape;
    cubes.set(name, (shape === "cube" || name.endsWith("glass")) && !/pumpkin|melon|jack_o|barrier/.test(name));
  }
  return cubes.get(name)!;
}

/** The sides on which a fence, a wall or a pane meets its like, a gate or a full face. */
function connections(like: RegExp, takesGates: boolean, { neighbour }: Surroundings): Record<string, string> {
  const joins = (side: string, other: JavaBlock): boolean => {
    if (other.name.endsWith("_gate"))
      return takesGates && [1, -1].some((turn) => turned(side, turn) === other.properties.facing);
    if (other.name.endsWith("_stairs")) return other.properties.facing === turned(side, 2);
    return like.test(other.name) || isCube(other);
  };
  return Object.fromEntries(
    SIDES.map((side) => [side, String(neighbour(side) !== undefined && joins(side, neighbour(side)!))]),
  );
}

/** A straight wall has no post, unless something stands on it. */
function wall(_block: JavaBlock, around: Surroundings): Change {
  const sides = connections(/_wall$/, true, around);
  const isStraight = sides.north === sides.south && sides.east === sides.west && sides.north !== sides.east;
  return { properties: { ...sides, up: String(!isStraight || (around.neighbour("up")?.name ?? "air") !== "air") } };
}

/** Stairs turn a corner where those behind or in front run across them, unless that would break a straight run. */
function stairs({ properties: { facing, half } }: JavaBlock, { neighbour }: Surroundings): Change {
  const facingAt = (side: string): string | undefined => {
    const other = neighbour(side);
    return other?.name.endsWith("_stairs") && other.properties.half === half ? other.properties.facing : undefined;
  };
  for (const [corner, side, turn] of [
    ["outer", facing, 2],
    ["inner", turned(facing, 2), 0],
  ] as const) {
    const across = facingAt(side);
    const hand = across === turned(facing, -1) ? "left" : across === turned(facing, 1) ? "right" : undefined;
    if (hand && facingAt(turned(across!, turn)) !== facing) return { properties: { shape: `${corner}_${hand}` } };
  }
  return { properties: { shape: "straight" } };
}

/** The lower half stored the direction, and the upper half the hinge. */
function door({ name, properties }: JavaBlock, { neighbour }: Surroundings): Change {
  const isUpper = properties.half === "upper";
  const other = neighbour(isUpper ? "down" : "up");
  if (other?.name !== name) return {};
  const { facing, open, hinge, powered } = other.properties;
  return { properties: isUpper ? { facing, open } : { hinge, powered } };
}

/** Only the lower half said which plant it was. */
function tallPlant({ properties }: JavaBlock, { neighbour }: Surroundings): Change {
  const below = neighbour("down");
  return properties.half === "upper" && below?.properties.half === "lower" ? { name: below.name } : {};
}

function chest({ name, properties: { facing } }: JavaBlock, { neighbour }: Surroundings): Change {
  const pairs = (turn: number): boolean => {
    const other = neighbour(turned(facing, turn));
    return other?.name === name && other.properties.facing === facing;
  };
  return { properties: { type: pairs(1) ? "left" : pairs(-1) ? "right" : "single" } };
}

function skull({ name }: JavaBlock, { fields }: Surroundings): Change {
  const kind = SKULLS[fields?.number("SkullType") ?? 0] ?? SKULLS[0];
  const rotation = String((fields?.number("Rot") ?? 0) & 15);
  return name.includes("wall")
    ? { name: kind.replace(/_(?=skull|head)/, "_wall_") }
    : { name: kind, properties: { rotation } };
}

function flowerPot(_block: JavaBlock, { fields }: Surroundings): Change {
  const id = fields?.number("Item") ?? TABLE.itemNumbers.get(shortId(fields?.text("Item") ?? ""));
  const plant = id ? numericBlock(id, fields?.number("Data") ?? 0) : undefined;
  return plant && TABLE.families.has(`potted_${plant.name}`) ? { name: `potted_${plant.name}` } : {};
}

const RULES: [RegExp, (block: JavaBlock, around: Surroundings) => Change][] = [
  [/_stairs$/, stairs],
  [/_door$/, door],
  [/_wall$/, wall],
  [/^nether_brick_fence$/, (_, around) => ({ properties: connections(/^nether_brick_fence$/, true, around) })],
  [/_fence$/, (_, around) => ({ properties: connections(/(?<!brick)_fence$/, true, around) })],
  [/_pane$|_bars$/, (_, around) => ({ properties: connections(/_pane$|_bars$/, false, around) })],
  [/^(sunflower|lilac|tall_grass|large_fern|rose_bush|peony)$/, tallPlant],
  [/^(trapped_)?chest$/, chest],
  [/_skull$/, skull],
  [/^potted_|^flower_pot$/, flowerPot],
  [/_bed$/, (_, { fields }) => ({ name: `${DYES[(fields?.number("color") ?? 14) & 15]}_bed` })],
  [
    /_banner$/,
    ({ name }, { fields }) => ({ name: name.replace("white", DYES[15 - ((fields?.number("Base") ?? 15) & 15)]) }),
  ],
  [/^note_block$/, (_, { fields }) => ({ properties: { note: String(fields?.number("note") ?? 0) } })],
];

/** Gives the blocks of a build with numeric ids the states that were not stored with them. */
export function completeStates(build: JavaBuild): void {
  const stored = build.cells.slice();
  build.forEach(
    ({ name }) => RULES.find(([blocks]) => blocks.test(name))?.[1],
    (index, rule, block) => {
      const neighbour = (face: string): JavaBlock | undefined =>
        build.palette[stored[build.beside(index, STEPS[face]) ?? -1]];
      const { name = block.name, properties } = rule(block, { neighbour, fields: build.blockEntities.get(index) });
      build.cells[index] = build.add({ name, properties: { ...block.properties, ...properties } });
    },
  );
}
