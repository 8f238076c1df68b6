import { type Dimension, type Entity, Player, system, type Vector3 } from "@minecraft/server";
import { toCell } from "../geometry/cell";
import { remember } from "../geometry/remember";
import { type Job, warn } from "../runtime/job";
import { schedule } from "../runtime/scheduler";
import { type Author, authorOf, type BlockChange, handListeners, placeKey } from "./change";
import type { Placed } from "./supports";

// Whose work an explosion is. The game names only the entity that exploded.

const TNT = "minecraft:tnt";
/** These explode when they are used in the wrong dimension, and the game then names no source. */
const EXPLODES_IN_USE = ["minecraft:bed", "minecraft:respawn_anchor"];
const MOST_REMEMBERED = 512;

/** The author of an explosion that has no source. */
const EXPLOSION: Author = { id: "minecraft:explosion", name: "an explosion" };

/** Who lit the TNT in each cell lately. */
const lighters = new Map<string, Author>();
/** For each lit TNT, by its entity's id: where it stood, and who placed it there. */
const fuses = new Map<string, { key: string; placer?: Author }>();
let lastUse: { author: Author; tick: number } | undefined;
let isAsking = false;

function authorOfType(typeId: string): Author {
  const name = typeId.slice(typeId.indexOf(":") + 1).replaceAll("_", " ");
  return { id: typeId, name: typeId === TNT ? "TNT" : `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}` };
}

/** Whether an author is an entity's type, or an explosion with no source. */
export function isNobody({ id }: Author): boolean {
  return id.includes(":");
}

/** Notes that a gesture is about to reach a block. */
export function noteReached(author: Author, dimensionId: string, { cell, spec }: Placed): void {
  if (EXPLODES_IN_USE.includes(spec.id)) lastUse = { author, tick: system.currentTick };
  if (spec.id === TNT) lighters.delete(placeKey(dimensionId, cell));
}

/** Notes who has lit some TNT, if that is what a change was. */
export function noteLit({ author, dimension, cell, before, now }: BlockChange): void {
  if (before.spec.id === TNT && now.spec.open)
    remember(lighters, placeKey(dimension.id, cell), author, MOST_REMEMBERED);
}

function* askForPlacer(fuse: { placer?: Author }, dimension: Dimension, cell: Vector3): Job {
  try {
    for (const { placerOf } of handListeners) if (placerOf) fuse.placer ??= yield* placerOf(dimension, cell);
  } finally {
    isAsking = false;
  }
}

/** Notes where lit TNT comes from. A machine may light hundreds, so only one placer is looked up at a time. */
export function noteSpawned(entity: Entity): void {
  if (entity.typeId !== TNT || !entity.isValid) return;
  const { dimension } = entity;
  const cell = toCell(entity.location);
  const fuse = remember(fuses, entity.id, { key: placeKey(dimension.id, cell) }, MOST_REMEMBERED);
  if (isAsking) return;
  isAsking = true;
  schedule(() => askForPlacer(fuse, dimension, cell)).catch((error: unknown) =>
    warn("Could not tell who placed TNT", error),
  );
}

/** Whoever lit what is exploding, or else placed it, or else its type. */
export function blameFor(source: Entity | undefined): Author {
  if (!source) return lastUse?.tick === system.currentTick ? lastUse.author : EXPLOSION;
  const fuse = fuses.get(source.id);
  const lighter = fuse && lighters.get(fuse.key);
  fuses.delete(source.id);
  if (fuse) lighters.delete(fuse.key);
  if (lighter && !isNobody(lighter)) return lighter;
  return fuse?.placer ?? lighter ?? (source instanceof Player ? authorOf(source) : authorOfType(source.typeId));
}
