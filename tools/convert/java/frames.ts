// Item frames, which are entities in Java and blocks in Bedrock.
import { FACES, SIDES } from "../../faces";
import { float } from "../../nbt/tags";
import type { Build } from "../build";
import { blockEntityAt } from "./block-entities";
import { paletteEntry, WATER } from "./blocks";
import type { Context } from "./context";
import { itemOf } from "./items";
import { DATA_VERSIONS, type JavaEntity } from "./java-build";

/** Whether an entity is an item frame, by today's ids or the old one. */
export function isFrame({ id }: JavaEntity): boolean {
  return ["item_frame", "glow_item_frame", "ItemFrame"].includes(id);
}

/** Before 1.13 frames hung only on walls, and were numbered by side. */
function facingOf({ fields }: JavaEntity, { dataVersion }: Context): number {
  const number = fields.number("Facing", "facing", "Direction") ?? 0;
  return dataVersion < DATA_VERSIONS["1.13"] ? FACES.indexOf(SIDES[number & 3]) : Math.abs(Math.trunc(number) % 6);
}

/** Puts a frame into its cell, unless a block has that. */
export function addFrame(build: Build, frame: JavaEntity, context: Context): void {
  const { index, fields } = frame;
  if (index === undefined) return context.notes.add("Left out an item frame that lies outside the build");
  const there = build.blockAt(index)?.block.name ?? "minecraft:air";
  if (there !== "minecraft:air" && there !== WATER.name) {
    return context.notes.add("Left out an item frame that shares its cell, which it cannot in Bedrock");
  }
  const glows = frame.id.startsWith("glow");
  const states = { facing_direction: facingOf(frame, context), item_frame_map_bit: false, item_frame_photo_bit: false };
  const layers = {
    block: paletteEntry(glows ? "glow_frame" : "frame", states),
    liquid: there === WATER.name ? WATER : undefined,
  };
  build.cells[index] = build.intern(JSON.stringify(layers), layers);
  const Item = itemOf(fields.child("Item"), context);
  const shown = Item && {
    Item,
    ItemRotation: float((fields.number("ItemRotation") ?? 0) * 45),
    ItemDropChance: float(1),
  };
  const entity = blockEntityAt(glows ? "GlowItemFrame" : "ItemFrame", build.placeOf(index));
  build.data.set(index, { block_entity_data: { ...entity, ...shown } });
  context.notes.add(
    fields.number("Invisible") ? "Made an invisible item frame a visible block" : "Made an item frame a block",
  );
}
