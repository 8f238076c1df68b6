import { Vector3Utils } from "@minecraft/math";
import {
  type Dimension,
  type Entity,
  StructureMirrorAxis,
  StructureSaveMode,
  type Vector3,
  world,
} from "@minecraft/server";
import { enclosing, inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { RotationUtils } from "../../geometry/rotation";
import { StrataError } from "../../geometry/strata-error";
import { type Turn, turnVector } from "../../geometry/turn";
import type { Deeds } from "../../history/actions/deeds";
import type { Planning } from "../../history/edit";
import { cellMask, maskBounds } from "../../region/mask";
import type { Region } from "../../region/region";
import { type Section, sectionOrigin } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import { type Job, twiceIfNeeded } from "../../runtime/job";
import { cellKey } from "../../world/read/cells";
import { placeOptions } from "../../world/write/paint/place-options";
import type { Clipboard, CopiedEntities } from "./clipboard";

/** The most entities that one clipboard holds. */
export const MAX_COPIED_ENTITIES = 1000;

/** An area holds more than {@link MAX_COPIED_ENTITIES} entities. Nothing was changed. */
export class TooManyEntitiesError extends StrataError {
  override readonly name = "TooManyEntitiesError";

  constructor() {
    super(`That area holds more than ${MAX_COPIED_ENTITIES} entities. Copy less of it, or leave the entities out.`);
  }
}

/** Entities that are no part of a build. */
const LITTER = ["minecraft:item", "minecraft:xp_orb", "minecraft:falling_block"];

/** Whether an entity belongs in a copy. */
export function isLasting({ typeId }: Entity): boolean {
  return !LITTER.includes(typeId);
}

/** The entities other than players whose feet are in some cells. */
function entitiesIn(dimension: Dimension, { origin, mask }: Section): Entity[] {
  const bounds = maskBounds(origin, mask);
  const volume = Vector3Utils.add(Vector3Utils.subtract(bounds.max, bounds.min), { x: 1, y: 1, z: 1 });
  // The game also gives those whose bodies only reach into the volume.
  return dimension
    .getEntities({ location: bounds.min, volume, excludeTypes: ["minecraft:player"] })
    .filter((entity) => {
      const cell = toCell(entity.location);
      return inBox(bounds, cell) && (cellMask(cell) & mask) !== 0n;
    });
}

const ENTITIES_AT_ONCE = 16;

/** Some entities in batches, in which those of one cell stay together. */
function* batchesOf(entities: readonly Entity[]): Generator<Entity[], void, void> {
  const byCell = new Map<string, Entity[]>();
  for (const entity of entities) {
    const key = cellKey(toCell(entity.location));
    if (!byCell.get(key)?.push(entity)) byCell.set(key, [entity]);
  }
  const batch: Entity[] = [];
  for (const together of byCell.values()) if (batch.push(...together) >= ENTITIES_AT_ONCE) yield batch.splice(0);
  if (batch.length > 0) yield batch;
}

/** Hands over the entities of a region, a few at a time. Each comes once, even if it walks on meanwhile. */
export function* visitEntities({ stepper }: Planning, region: Region, visit: (entities: Entity[]) => void): Job {
  const seen = new Set<string>();
  const sections = yield* inLoadOrder(region.sections());
  for (const section of sections) {
    yield* stepper.stepFor(0.5, section.origin, section.mask);
    const found = entitiesIn(stepper.dimension, section).filter(({ id }) => !seen.has(id));
    for (const { id } of found) seen.add(id);
    for (const [index, batch] of [...batchesOf(found)].entries()) {
      if (index > 0) yield* stepper.stepFor(4, section.origin, section.mask);
      visit(batch.filter(({ isValid }) => isValid));
    }
  }
}

/**
 * Adds the entities of a region to its clipboard, and returns their ids. A structure takes all that is in its box, so each
 * cell gets one of its own. `prepare` sees each entity before it is copied.
 */
export function* copyEntities(
  planning: Planning,
  region: Region,
  clipboard: Clipboard,
  prepare?: (entity: Entity) => void,
): Job<string[]> {
  const { store } = clipboard;
  const copied: string[] = [];
  const options = { includeBlocks: false, includeEntities: true, saveMode: StructureSaveMode.Memory };
  yield* visitEntities(planning, region, (found) => {
    const byCell = new Map<string, Entity[]>();
    for (const entity of found.filter(isLasting)) {
      if (copied.push(entity.id) > MAX_COPIED_ENTITIES) throw new TooManyEntitiesError();
      prepare?.(entity);
      const key = cellKey(toCell(entity.location));
      byCell.set(key, [...(byCell.get(key) ?? []), entity]);
    }
    for (const entities of byCell.values()) {
      const [first] = entities;
      const [cell, structure] = [toCell(first.location), store.newStructure()];
      store.bounds = enclosing(store.bounds, { min: cell, max: cell });
      world.structureManager.createFromWorld(structure, planning.stepper.dimension, cell, cell, options);
      store.entities.push({ cell, structure, sample: [first.typeId, first.getRotation().y], count: entities.length });
    }
  });
  return copied;
}

/** Removes those of some entities that are still there. */
export function* removeEntities(
  { stepper }: Planning,
  clipboard: Clipboard,
  ids: ReadonlySet<string>,
  deeds: Deeds,
): Job {
  for (const { cell } of clipboard.store.entities) {
    yield* stepper.stepFor(1, sectionOrigin(cell), cellMask(cell));
    deeds.remove(near(stepper.dimension, cell).filter(({ id }) => ids.has(id)));
  }
  // Those that have walked off since they were copied.
  const rest = [...ids]
    .flatMap((id) => world.getEntity(id) ?? [])
    .filter(({ dimension }) => dimension.id === stepper.dimension.id);
  deeds.remove(rest);
}

function near(dimension: Dimension, cell: Vector3): Entity[] {
  return dimension.getEntities({ location: cell, maxDistance: 4, excludeTypes: ["minecraft:player"] });
}

function facing(yaw: number): Vector3 {
  return RotationUtils.toVector({ x: 0, y: yaw });
}

/** Places the entities of one cell, and returns them. */
function placeCell(dimension: Dimension, { structure, sample }: CopiedEntities, cell: Vector3, turn: Turn): Entity[] {
  const { rotation } = placeOptions(dimension, { ...turn, mirrored: false }, () => cell);
  const old = new Set(near(dimension, cell).map(({ id }) => id));
  const place = (mirror: StructureMirrorAxis): Entity[] => {
    world.structureManager.place(structure, dimension, cell, {
      includeBlocks: false,
      includeEntities: true,
      rotation,
      mirror,
    });
    let placed: Entity[] = [];
    // Copies that are not found could never be taken back.
    twiceIfNeeded(
      "Could not find pasted entities",
      () => (placed = near(dimension, cell).filter(({ id }) => !old.has(id))),
    );
    return placed;
  };
  if (!turn.mirrored) return place(StructureMirrorAxis.None);
  // Sources disagree on which axis the game's mirror reverses. The wrong one leaves an entity facing backwards.
  const placed = place(StructureMirrorAxis.X);
  const wanted = turnVector(facing(sample[1]), turn);
  const isRight = (entity: Entity): boolean =>
    entity.typeId === sample[0] && Vector3Utils.dot(facing(entity.getRotation().y), wanted) > 0.99;
  if (placed.some(isRight)) return placed;
  for (const entity of placed) entity.remove();
  return place(StructureMirrorAxis.Z);
}

/** Places a clipboard's entities with its anchor at a cell, and hands over those of each cell. */
export function* placeEntities(
  { stepper }: Planning,
  clipboard: Clipboard,
  at: Vector3,
  placed: (entities: Entity[]) => void,
): Job {
  const [{ dimension }, { store, turn }] = [stepper, clipboard];
  const landings = store.entities.map((copied) => {
    const cell = Vector3Utils.add(at, turnVector(Vector3Utils.subtract(copied.cell, store.anchor), turn));
    return { copied, cell, origin: sectionOrigin(cell) };
  });
  const ordered = yield* inLoadOrder(landings.filter(({ cell }) => inBox(extentOf(dimension), cell)));
  for (const { copied, cell, origin } of ordered) {
    yield* stepper.stepFor(1, origin, cellMask(cell));
    const entities = placeCell(dimension, copied, cell, turn);
    // An item that lay in the same cell was copied with them.
    const lasting = copied.keepsLitter ? entities : entities.filter(isLasting);
    for (const entity of entities) if (!lasting.includes(entity)) entity.remove();
    placed(lasting);
  }
}
