// The entities of a Bedrock structure. Each cell's entities are placed apart, so only ties within a cell can hold.
import type { Fields } from "../../nbt/fields";
import type { Tag } from "../../nbt/tags";
import { plus, type Vector, vectorOf } from "../../vector";
import type { Build } from "../build";
import type { Notes } from "../notes";

const ENTITY_ID = /^[\w.-]{1,50}:[\w./-]{1,70}$/;
const NOBODY = -1n;

/** Adds a structure's entities as they are, but for players. A rider is put where its mount is. */
export function addBedrockEntities(build: Build, entities: Fields[], notes: Notes): void {
  const mounts = new Map<Tag | undefined, Fields>();
  for (const entity of entities)
    for (const link of entity.children("LinksTag")) mounts.set(link.tag("entityID") ?? NOBODY, entity);
  for (const entity of entities) {
    const saved = entity.text("identifier") ?? "";
    const id = saved.includes(":") ? saved : `minecraft:${saved}`;
    const position = positionOf(entity, mounts);
    if (id === "minecraft:player") notes.add("Left out a player");
    else if (!position || !ENTITY_ID.test(id)) notes.add("Left out an entity that has no type or no position");
    else {
      const isLeashed = (entity.tag("LeasherID") ?? NOBODY) !== NOBODY;
      const tags = isLeashed ? { ...entity.tags, LeasherID: NOBODY } : entity.tags;
      if (!build.addEntity({ id, position: plus(position, build.origin, -1), tags }, notes)) continue;
      if (isLeashed) notes.add("Took an animal off its lead");
      if (!id.startsWith("minecraft:")) notes.add(`Kept the entity ${id}, which needs its add-on`);
    }
  }
}

const TALLEST_PILE = 16;

function positionOf(entity: Fields, mounts: Map<Tag | undefined, Fields>): Vector | undefined {
  let lowest = entity;
  for (let count = 0; count < TALLEST_PILE; count++) lowest = mounts.get(lowest.tag("UniqueID")) ?? lowest;
  return vectorOf(lowest.numbers("Pos"));
}
