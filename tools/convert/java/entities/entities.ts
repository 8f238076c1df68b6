// Java's entities as Bedrock's.
import { STEPS } from "../../../faces";
import type { Fields } from "../../../nbt/fields";
import { byte, type Compound, float, int } from "../../../nbt/tags";
import { plus, type Vector } from "../../../vector";
import type { Build } from "../../build";
import { shortId } from "../../notes";
import type { Context } from "../context";
import { itemsOf } from "../items";
import type { JavaEntity } from "../java-build";
import { textIn } from "../text";
import { armourStandOf } from "./armour-stands";
import { bedrockEntity, currentEntity, isMob } from "./entity-ids";
import { addFrame } from "./frames";
import { gearOf } from "./gear";
import { paintingOf } from "./paintings";

/** Where an entity goes, and the tags that are particular to its kind. */
interface Particulars {
  position: Vector;
  tags: Compound;
}

/** In the order of Bedrock's numbers. */
const BOAT_WOODS = [
  "oak",
  "spruce",
  "birch",
  "jungle",
  "acacia",
  "dark_oak",
  "mangrove",
  "bamboo",
  "cherry",
  "pale_oak",
];
/** Bedrock measures to the middle of these, and Java to their underside. */
const [BOAT_RISE, MINECART_RISE] = [0.375, 0.4375];

function rotationOf(fields: Fields, turn = 0): Compound["Rotation"] {
  const [yaw, pitch] = [0, 1]
    .map((part) => fields.numbers("Rotation")[part])
    .map((angle) => (Number.isFinite(angle) ? angle : 0));
  return [(yaw + turn) % 360, pitch].map(float);
}

function cargoOf(fields: Fields, context: Context): Compound {
  if (fields.text("LootTable")) context.notes.add("Left out the random loot of a minecart or boat");
  const items = itemsOf(fields.children("Items"), context);
  return items.length > 0 ? { ChestItems: items } : {};
}

/** A Bedrock boat with no turn points east, and a Java one south. Since 1.21.2 its wood is in its name. */
function boatOf({ id, position, fields }: JavaEntity, context: Context): Particulars {
  const wood = BOAT_WOODS.indexOf(fields.text("Type") ?? id.replace(/_(chest_)?(boat|raft)$/, ""));
  return {
    position: plus(position, STEPS.up, BOAT_RISE),
    tags: { Variant: int(Math.max(0, wood)), Rotation: rotationOf(fields, 90), ...cargoOf(fields, context) },
  };
}

function minecartOf({ id, position, fields }: JavaEntity, context: Context): Particulars {
  if (/^(furnace|spawner)/.test(id)) context.notes.add(`Made a plain minecart of the ${id}, which Bedrock lacks`);
  const Command = fields.text("Command") || undefined;
  if (Command) context.notes.add("Kept a command as Java has it, which Bedrock may not understand");
  return { position: plus(position, STEPS.up, MINECART_RISE), tags: { Command, ...cargoOf(fields, context) } };
}

function particularsOf(entity: JavaEntity, context: Context): Particulars | undefined {
  const { id, position, fields } = entity;
  if (id === "painting") return paintingOf(entity, context);
  if (/(boat|raft)$/.test(id)) return boatOf(entity, context);
  if (id.endsWith("minecart")) return minecartOf(entity, context);
  if (id === "end_crystal") return { position, tags: { ShowBottom: byte(fields.number("ShowBottom") ?? 1) } };
  const stand = id === "armor_stand" ? armourStandOf(fields, context) : {};
  return { position, tags: { Persistent: byte(1), ...gearOf(fields, context), ...stand } };
}

/** Adds an entity and its riders to a build, or notes why not. Returns the number by which a mount would know it. */
export function addEntity(build: Build, saved: JavaEntity, context: Context): bigint | undefined {
  const { fields } = saved;
  const entity = { ...saved, id: currentEntity(saved.id, fields) };
  const id = bedrockEntity(entity.id);
  if (/^(glow_)?item_frame$/.test(entity.id)) addFrame(build, entity, context);
  else if (!id) context.notes.add(`Left out the entity ${entity.id}`);
  const particulars = id && particularsOf(entity, context);
  const position = particulars ? particulars.position : saved.position;
  const riders = fields
    .children("Passengers")
    .flatMap(
      (rider) =>
        addEntity(build, { id: shortId(rider.text("id") ?? "with no id"), position, fields: rider }, context) ?? [],
    );
  if (!particulars) return undefined;
  const name = textIn(fields.tag("CustomName"), context);
  const UniqueID = BigInt(-2 - build.entities.length);
  const tags = {
    UniqueID,
    definitions: [`+${id}`],
    Rotation: rotationOf(fields),
    ...(name && { CustomName: name, CustomNameVisible: byte(fields.number("CustomNameVisible") ?? 0) }),
    LinksTag: riders.length > 0 ? riders.map((entityID, seat) => ({ entityID, linkID: int(seat) })) : undefined,
    ...particulars.tags,
  };
  if (!build.addEntity({ id, position, tags }, context.notes)) return undefined;
  if (isMob(entity.id)) context.notes.add(`Kept only the type, name and gear of the mob ${entity.id}`);
  return UniqueID;
}
