// Item frames, which are entities in Java and blocks in Bedrock.
import { factsOf } from "../../../../src/blocks/block-facts";
import { FACES, STEPS } from "../../../faces";
import { float } from "../../../nbt/tags";
import type { Build } from "../../build";
import { blockEntityAt } from "../block-entities";
import { paletteEntry, WATER } from "../blocks";
import type { Context } from "../context";
import { itemOf } from "../items";
import { DATA_VERSIONS, type JavaEntity } from "../java-build";
import { sideOf } from "./paintings";

/** Before 1.13 frames hung only on walls, and were numbered as paintings are. */
function facingOf({ fields }: JavaEntity, { dataVersion }: Context): number {
  if (dataVersion < DATA_VERSIONS["1.13"]) return FACES.indexOf(sideOf(fields));
  return Math.abs(Math.trunc(fields.number("Facing", "facing") || 0) % 6) || 0;
}

/** A frame whose position is in a full block hangs on that block: old files and some tools give the wall's cell. */
function cellOf(build: Build, frame: JavaEntity, facing: number): number | undefined {
  const index = build.indexOf(frame.position);
  const isInWall = factsOf(build.blockAt(index)?.block.name ?? "minecraft:air")?.shape === "cube";
  return isInWall ? (build.beside(index!, STEPS[FACES[facing]]) ?? index) : index;
}

/** Puts a frame into its cell, unless a block that can be seen has that. */
export function addFrame(build: Build, frame: JavaEntity, context: Context): void {
  const [{ fields }, { notes }, facing] = [frame, context, facingOf(frame, context)];
  const index = cellOf(build, frame, facing);
  if (index === undefined) return notes.add("Left out an item frame that lies outside the build");
  const there = build.blockAt(index)?.block.name ?? "minecraft:air";
  if (there.startsWith("minecraft:light_block")) notes.add("Left out a light block to make room for an item frame");
  else if (there !== "minecraft:air" && there !== WATER.name) {
    return notes.add("Left out an item frame that shares its cell, which it cannot in Bedrock");
  }
  const glows = frame.id.startsWith("glow");
  const states = { facing_direction: facing, item_frame_map_bit: false, item_frame_photo_bit: false };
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
  notes.add(fields.number("Invisible") ? "Made an invisible item frame a visible block" : "Made an item frame a block");
}
