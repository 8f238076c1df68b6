import { Vector3Utils } from "@minecraft/math";
import { type Entity, StructureSaveMode, world } from "@minecraft/server";
import { toCell } from "../../geometry/cell";
import { NO_TURN, turnVector } from "../../geometry/turn";
import { sendCell, type Way } from "../../geometry/way";
import { twiceIfNeeded } from "../../runtime/job";
import { structureManager } from "../../runtime/scratch";
import { placeOptions } from "../../world/write/paint/place-options";
import type { Pose } from "../entry";

// Taking an entity out of the world, putting it back and moving it.

/** These hang on a block, and do not follow a teleport. */
const HANGING = ["minecraft:painting", "minecraft:leash_knot"];

/** Whether an entity can only be moved by way of a structure. */
export function isHanging({ typeId }: Entity): boolean {
  return HANGING.includes(typeId);
}

/** Where an entity is. */
export function poseOf(entity: Entity): Pose {
  const { x, y, z } = entity.location;
  // It is saved with its edit, so it has no more digits than matter.
  const short = (value: number): number => Math.floor(value * 10_000 + 0.5) / 10_000;
  return {
    dimension: entity.dimension.id,
    at: { x: short(x), y: short(y), z: short(z) },
    yaw: short(entity.getRotation().y),
  };
}

/** Where a way takes a pose. An entity that is upturned stays upright. */
export function sentPose(way: Way, { at, yaw = 0 }: Pose, dimension: string): Pose {
  const cell = toCell(at);
  const middle = { x: 0.5, y: 0, z: 0.5 };
  const inCell = turnVector(Vector3Utils.subtract(at, Vector3Utils.add(cell, middle)), way.turn ?? NO_TURN);
  const turned = (way.turn?.mirrored ? -yaw : yaw) + 90 * (way.turn?.quarters ?? 0);
  // On the very edge of its cell, a turn would put it into the next.
  const [x, z] = [inCell.x, inCell.z].map((value) => Math.min(value + 0.5, 0.999));
  return {
    dimension,
    at: Vector3Utils.add(sendCell(way, cell), { x, y: inCell.y, z }),
    yaw: ((turned + 540) % 360) - 180,
  };
}

/** Saves an entity, as it is now, in a structure of its cell. */
export function storeBody(entity: Entity, id: string, saved: boolean): void {
  const at = toCell(entity.location);
  const saveMode = saved ? StructureSaveMode.World : StructureSaveMode.Memory;
  structureManager().delete(id);
  structureManager().createFromWorld(id, entity.dimension, at, at, { includeBlocks: false, saveMode });
}

/** Takes an entity to a pose. */
export function teleportTo(entity: Entity, { dimension, at, yaw }: Pose): void {
  if (yaw === undefined && Vector3Utils.equals(toCell(entity.location), at)) return;
  const rotation = yaw === undefined ? undefined : { x: entity.getRotation().x, y: yaw };
  entity.teleport(at, { dimension: world.getDimension(dimension), rotation });
}

/** Places a structure's entity that has a tag. A structure takes every entity in its cell, so the others are removed. */
function placeOnly(id: string, tag: string, pose: Pose, quarters: number): Entity | undefined {
  const [dimension, cell] = [world.getDimension(pose.dimension), toCell(pose.at)];
  const nearby = (): Entity[] => dimension.getEntities({ location: cell, maxDistance: 4 });
  const before = new Set(nearby().map((entity) => entity.id));
  const { rotation } = placeOptions(dimension, { quarters, mirrored: false }, () => cell);
  structureManager().place(id, dimension, cell, { includeBlocks: false, includeEntities: true, rotation });
  let own: Entity | undefined;
  twiceIfNeeded("Could not sort out the entities of a structure", () => {
    for (const entity of nearby().filter((each) => !before.has(each.id)))
      if (entity.hasTag(tag)) own = entity;
      else entity.remove();
  });
  return own;
}

/** Puts the entity with a tag back from its structure. */
export function reviveBody(id: string, tag: string, pose: Pose): void {
  const entity = placeOnly(id, tag, pose, 0);
  if (entity && !isHanging(entity)) return teleportTo(entity, pose);
  const quarters = entity && pose.yaw !== undefined ? Math.round((pose.yaw - entity.getRotation().y) / 90) & 3 : 0;
  if (quarters === 0) return;
  entity!.remove();
  placeOnly(id, tag, pose, quarters);
}
