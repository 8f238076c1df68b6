// Bedrock's block entities, from Java's and from the block states that Bedrock keeps in them. They are chosen by the
// block, since litematics leave out a block entity's id and old files have other ids.
import { FACES, STEPS, turned } from "../../faces";
import { Fields } from "../../nbt/fields";
import { byte, type Compound, float, int, short } from "../../nbt/tags";
import type { Vector } from "../../vector";
import { shortId } from "../notes";
import { bannerColour, isOminous, patternsOf } from "./banners";
import { completed, layersOf } from "./blocks";
import type { Context } from "./context";
import { dyeIn } from "./dyes";
import { bedrockEntity, currentEntity } from "./entities/entity-ids";
import { itemOf, itemsOf, NO_ITEM } from "./items";
import type { JavaBlock } from "./java-build";
import { currentName } from "./renames";
import { signOf } from "./signs";
import { jigsawOf, structureBlockOf } from "./structure-blocks";
import { textIn } from "./text";

/** A Java block where it stands, with its block entity, which is blank if it has none. */
export interface Placed extends JavaBlock {
  place: Vector;
  fields: Fields;
  /** The block across a face. */
  neighbour(face: string): JavaBlock | undefined;
}

/** The Java blocks that it is for, the id of Bedrock's block entity, and what that holds. */
export type BlockEntityRule = [blocks: RegExp, id: string, data?: (block: Placed, context: Context) => Compound];

const SKULLS = ["skeleton", "wither", "zombie", "player", "creeper", "dragon", "piglin"];
const POSES = ["standing", "sitting", "running", "star"];
const SPAWNER_SETTINGS = [
  ...["MinSpawnDelay", "MaxSpawnDelay", "SpawnCount", "SpawnRange", "MaxNearbyEntities", "RequiredPlayerRange"],
];

function container({ fields }: Placed, context: Context): Compound {
  return { Items: itemsOf(fields.children("Items"), context) };
}

/** For the blocks whose stacks Bedrock lists in order, with an empty one for each gap. */
function inOrder(slots: number, { fields }: Placed, context: Context): (Compound | undefined)[] {
  const stacks = fields.children("Items");
  return Array.from({ length: slots }, (_, slot) =>
    itemOf(
      stacks.find((stack) => stack.number("Slot") === slot),
      context,
    ),
  );
}

function shelf(slots: number): BlockEntityRule[2] {
  return (block, context) => ({ Items: inOrder(slots, block, context).map((item) => item ?? NO_ITEM) });
}

function campfire(block: Placed, context: Context): Compound {
  return Object.fromEntries(inOrder(4, block, context).map((item, slot) => [`Item${slot + 1}`, item]));
}

/** The half that Java calls right holds the first slots, and leads in Bedrock. */
function chest(block: Placed, context: Context): Compound {
  const { facing, type } = block.properties;
  const side = turned(facing, type === "left" ? 1 : -1);
  const other = block.neighbour(side)?.properties;
  const isPair = type !== "single" && other?.facing === facing && other.type === (type === "left" ? "right" : "left");
  if (!isPair) return container(block, context);
  const [pairx, pairz] = [block.place.x + STEPS[side].x, block.place.z + STEPS[side].z].map(int);
  return { ...container(block, context), pairx, pairz, pairlead: byte(type === "right") };
}

/** Java has the ingredient after the three bottles, and Bedrock before them. */
function brewingStand({ fields }: Placed, context: Context): Compound {
  const fuel = fields.number("Fuel") ?? 0;
  const Items = itemsOf(fields.children("Items"), context, (slot) => [1, 2, 3, 0][slot] ?? slot);
  return { Items, FuelAmount: short(fuel), FuelTotal: short(fuel > 0 ? 20 : 0) };
}

function crafter(block: Placed, context: Context): Compound {
  const disabled = Array.from(block.fields.numbers("disabled_slots")).reduce((bits, slot) => bits | (1 << slot), 0);
  return { ...container(block, context), disabled_slots: short(disabled) };
}

function banner({ name, fields }: Placed, context: Context): Compound {
  const Patterns = patternsOf(fields.children("Patterns", "patterns"), context);
  const Base = int(bannerColour(dyeIn(name)));
  const isNamedSo = /block\.minecraft\.(ominous|illager)_banner/.test(fields.text("CustomName") ?? "");
  if (!name.startsWith("white") || !(isNamedSo || isOminous(Patterns))) return { Base, Type: int(0), Patterns };
  // Its name is the game's own.
  fields.tag("components");
  return { Base, Type: int(1), CustomName: undefined };
}

function skull({ name, properties }: Placed): Compound {
  const degrees = Number(properties.rotation ?? 0) * 22.5;
  return {
    Rotation: float(degrees > 180 ? degrees - 360 : degrees),
    SkullType: byte(SKULLS.indexOf(name.split("_")[0])),
  };
}

function flowerPot({ name }: Placed, { dataVersion }: Context): Compound {
  const plant = currentName(name.replace("potted_", "").replace("azalea_bush", "azalea"), dataVersion);
  const block = completed({ name: plant, properties: {} });
  return { PlantBlock: block && layersOf(block).block };
}

function decoratedPot({ fields }: Placed, context: Context): Compound {
  const sherds = fields.list("sherds").filter((sherd) => typeof sherd === "string");
  return { sherds: sherds.length > 0 ? sherds : undefined, item: itemOf(fields.child("item"), context) };
}

/** Java shows one page at a time, and Bedrock two, which it counts as one. */
function lectern({ fields }: Placed, context: Context): Compound {
  const book = itemOf(fields.child("Book"), context);
  if (!book) return {};
  const pages = new Fields(book).child("tag")?.list("pages").length ?? 0;
  const open = Math.max(0, Math.min(fields.number("Page") ?? 0, pages - 1));
  return { book, hasBook: byte(1), page: int(open >> 1), totalPages: int(pages) };
}

function brushable({ name, fields }: Placed, context: Context): Compound {
  const item = itemOf(fields.child("item"), context);
  return { type: `minecraft:${name}`, brush_count: int(0), brush_direction: byte(6), item };
}

function piston({ name, properties }: Placed): Compound {
  const out = properties.extended === "true" ? 1 : 0;
  const [state, progress] = [byte(out * 2), float(out)];
  const moving = { State: state, NewState: state, Progress: progress, LastProgress: progress };
  return {
    ...moving,
    Sticky: byte(name === "sticky_piston"),
    isMovable: byte(!out),
    AttachedBlocks: [],
    BreakBlocks: [],
  };
}

function spawner({ fields }: Placed, { notes }: Context): Compound {
  const next = fields.child("SpawnData");
  const entity = next?.child("entity") ?? next ?? new Fields();
  const saved = shortId(entity.text("id") ?? fields.text("EntityId") ?? "");
  const mob = bedrockEntity(currentEntity(saved, entity));
  if (saved && !mob) notes.add(`Left a spawner empty, as Bedrock has no ${saved} to spawn`);
  const settings = SPAWNER_SETTINGS.flatMap((name) => {
    const value = fields.number(name);
    return value === undefined ? [] : [[name, short(value)]];
  });
  return { EntityIdentifier: mob ?? "", ...Object.fromEntries(settings) };
}

/** One that ran by itself would run as soon as it was placed, and undo does not follow commands. */
function commandBlock({ name, fields }: Placed, { notes }: Context): Compound {
  const [command, isAutomatic] = [fields.text("Command") ?? "", Boolean(fields.number("auto"))];
  const isChained = name === "chain_command_block";
  if (command) notes.add("Kept a command as Java has it, which Bedrock may not understand");
  if (isAutomatic && !isChained) notes.add("Set a command block that was always active to need redstone");
  return { Command: command, auto: byte(isAutomatic && isChained) };
}

const RULES: BlockEntityRule[] = [
  [/^(trapped_|.*copper_)?chest$/, "Chest", chest],
  [/^barrel$/, "Barrel", container],
  [/^hopper$/, "Hopper", container],
  [/^dispenser$/, "Dispenser", container],
  [/^dropper$/, "Dropper", container],
  [/^furnace$/, "Furnace", container],
  [/^blast_furnace$/, "BlastFurnace", container],
  [/^smoker$/, "Smoker", container],
  [/^crafter$/, "Crafter", crafter],
  [/^brewing_stand$/, "BrewingStand", brewingStand],
  [
    /shulker_box$/,
    "ShulkerBox",
    (box, context) => ({ ...container(box, context), facing: byte(FACES.indexOf(box.properties.facing)) }),
  ],
  [/^chiseled_bookshelf$/, "ChiseledBookshelf", shelf(6)],
  [/_shelf$/, "Shelf", shelf(3)],
  [/campfire$/, "Campfire", campfire],
  [/^lectern$/, "Lectern", lectern],
  [/^jukebox$/, "Jukebox", ({ fields }, context) => ({ RecordItem: itemOf(fields.child("RecordItem"), context) })],
  [/^decorated_pot$/, "DecoratedPot", decoratedPot],
  [/_hanging_sign$/, "HangingSign", ({ fields }, context) => signOf(fields, context)],
  [/_sign$/, "Sign", ({ fields }, context) => signOf(fields, context)],
  [/_banner$/, "Banner", banner],
  [/_bed$/, "Bed", ({ name }) => ({ color: byte(dyeIn(name)) })],
  [/_skull$|(?<!piston)_head$/, "Skull", skull],
  [/^potted_|^flower_pot$/, "FlowerPot", flowerPot],
  [/^note_block$/, "Music", ({ properties }) => ({ note: byte(Number(properties.note)) })],
  [/^(sticky_)?piston$/, "PistonArm", piston],
  [/^comparator$/, "Comparator", ({ fields }) => ({ OutputSignal: int(fields.number("OutputSignal") ?? 0) })],
  [/^spawner$/, "MobSpawner", spawner],
  [/command_block$/, "CommandBlock", commandBlock],
  [
    /copper_golem_statue$/,
    "CopperGolemStatue",
    ({ properties }) => ({ Pose: int(POSES.indexOf(properties.copper_golem_pose)) }),
  ],
  [/^structure_block$/, "StructureBlock", ({ properties, fields }) => structureBlockOf(properties.mode, fields)],
  [/^jigsaw$/, "JigsawBlock", ({ fields }) => jigsawOf(fields)],
  [/cauldron$/, "Cauldron", () => ({ Items: [], PotionId: short(-1), PotionType: short(-1) })],
  [/^suspicious_(sand|gravel)$/, "BrushableBlock", brushable],
  [/^end_portal$/, "EndPortal"],
  [/^end_gateway$/, "EndGateway"],
  [/^sculk_sensor$/, "SculkSensor"],
  [/^calibrated_sculk_sensor$/, "CalibratedSculkSensor"],
  [/^sculk_shrieker$/, "SculkShrieker"],
  [/^sculk_catalyst$/, "SculkCatalyst"],
  [/^spore_blossom$/, "SporeBlossom"],
  [/^lodestone$/, "Lodestone"],
  [/^trial_spawner$/, "TrialSpawner"],
  [/^vault$/, "Vault"],
  [/^creaking_heart$/, "CreakingHeart"],
  [/^ender_chest$/, "EnderChest"],
  [/^enchanting_table$/, "EnchantTable"],
  [/^beacon$/, "Beacon"],
  [/^bell$/, "Bell"],
  [/^conduit$/, "Conduit"],
  [/^bee(hive|_nest)$/, "Beehive"],
  [/^daylight_detector$/, "DaylightDetector"],
];

/** The rule for a block that has a block entity in Bedrock. */
export function ruleFor({ name }: JavaBlock): BlockEntityRule | undefined {
  return RULES.find(([blocks]) => blocks.test(name));
}

/** What every block entity has. */
export function blockEntityAt(id: string, { x, y, z }: Vector): Compound {
  return { id, x: int(x), y: int(y), z: int(z), isMovable: byte(1) };
}

/** Bedrock's block entity for a block. */
export function blockEntityOf([, id, dataOf]: BlockEntityRule, block: Placed, context: Context): Compound {
  const data = dataOf?.(block, context) ?? {};
  const name = "CustomName" in data ? "" : textIn(block.fields.tag("CustomName"), context);
  return { ...blockEntityAt(id, block.place), CustomName: name || undefined, ...data };
}
