import { type Entity, StructureSaveMode, world } from "@minecraft/server";
import { inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Way } from "../../geometry/way";
import type { Job } from "../../runtime/job";
import { discardStructures, instanceToken, structureManager } from "../../runtime/scratch";
import { Stepper } from "../../runtime/stepper";
import type { EntityAction, Entry, Pose } from "../entry";
import type { ReplayCounts } from "../replay/replay-counts";
import type { EntryStore } from "../store/entry-store";
import type { OwnerToken } from "../store/owner-token";
import { isHanging, poseOf, reviveBody, sentPose, storeBody, teleportTo } from "./bodies";

/*
 * Entities are kept as blocks are. The actions on one entity lie in a pile, and each holds a pose, or none for "not in
 * the world". Undoing or redoing one swaps that with the next applied action above it, or with the entity itself. There
 * is only ever one body: it is in the world, or in one structure. It comes back from that under a new id, so a tag is
 * what identifies it.
 */

/** An entity that is further than this from where it was left, and outside its edit, has been led away. */
const STRAY_BLOCKS = 16;

/** An action, and its place. */
interface Link {
  readonly entry: Entry;
  readonly action: EntityAction;
  readonly index: number;
  /** The structure in which it would store the body. */
  readonly structure: string;
}

/** The actions on entities of one journal. */
export class EntityLayers {
  /** For each tag, its actions from the oldest up. */
  private readonly piles = new Map<string, Link[]>();
  private serial = 0;

  constructor(
    private readonly namespace: string,
    private readonly saved: boolean,
    private readonly owner: OwnerToken,
    private readonly entries: () => EntryStore,
  ) {}

  /** Takes note of the actions of the entries that have been read. */
  *index(entries: Iterable<Entry>): Job {
    this.piles.clear();
    let seen = 0;
    for (const entry of entries) {
      for (const [index, action] of entry.actions!.entries()) {
        if ("entityTag" in action) this.link(entry, action, index);
        if (++seen % 100 === 0) yield;
      }
    }
  }

  /** Adds to an entry that an entity has been created. Unless it is `itself`, it is a copy, and loses its original's tag. */
  addCreated(entry: Entry, entity: Entity, itself = false): string {
    if (!itself) for (const tag of this.tagsOf(entity)) entity.removeTag(tag);
    return this.add(entry, this.identify(entity), { last: poseOf(entity) }).action.entityTag;
  }

  /** Adds to an entry that an entity is about to be removed. */
  addRemoved(entry: Entry, entity: Entity): string {
    const [tag, pose] = [this.identify(entity), poseOf(entity)];
    const link = this.add(entry, tag, { held: pose, last: pose });
    // If this fails the entity stays, and is found in the world.
    this.store(link, entity);
    return tag;
  }

  /** Adds to an entry, as still undone, that an entity goes along a way. One that hangs leaves the world until then. */
  addMove(entry: Entry, entity: Entity, way: Way): void {
    const pose = poseOf(entity);
    const tag = isHanging(entity) ? this.addRemoved(entry, entity) : this.identify(entity);
    this.add(entry, tag, { held: sentPose(way, pose, pose.dimension), last: pose, undone: true });
    if (isHanging(entity)) entity.remove();
  }

  /** The actions by which a cut has removed its entities, if all of those are still out of the world. */
  heldBy({ actions = [] }: Entry): EntityAction[] | undefined {
    const own = actions.filter((action) => "entityTag" in action);
    const isOut = (action: EntityAction): boolean =>
      !!action.held && this.piles.get(action.entityTag)?.findLast((link) => !link.action.undone)?.action === action;
    return own.every(isOut) ? own : undefined;
  }

  /** Adds to an entry, as still undone, that an entity which a cut has removed comes back at a pose. */
  addArrival(entry: Entry, { entityTag, last }: EntityAction, pose: Pose): void {
    this.add(entry, entityTag, { held: pose, last, undone: true });
  }

  /** Undoes an action that is applied, or redoes one that is undone. One whose entity cannot be had stays as it is. */
  *swap(action: EntityAction, counts: ReplayCounts): Job {
    const { entityTag } = action;
    const pile = this.piles.get(entityTag)!;
    const place = pile.findIndex((link) => link.action === action);
    const above = pile.slice(place + 1).find((link) => !link.action.undone && !link.entry.dropping);
    if (above) {
      [action.held, above.action.held] = [above.action.held, action.held];
      action.undone = !action.undone;
      this.entries().noteAction(above.entry, above.index);
    }
    const hasChanged = !above && (yield* this.swapWithWorld(pile[place]));
    if (hasChanged) counts.entitiesLeft.delete(entityTag);
    if (hasChanged || !counts.entities.has(entityTag)) counts[hasChanged ? "entities" : "entitiesLeft"].add(entityTag);
  }

  /** Takes an action out of its pile. A body that it stores goes to another of them. */
  forget(action: EntityAction): void {
    const pile = this.piles.get(action.entityTag) ?? [];
    const link = pile.find((each) => each.action === action);
    const rest = pile.filter((each) => each !== link);
    if (!link) return;
    const saveMode = this.saved ? StructureSaveMode.World : StructureSaveMode.Memory;
    const heir = rest.at(-1)?.structure;
    if (heir && !structureManager().get(heir)) structureManager().get(link.structure)?.saveAs(heir, saveMode);
    discardStructures(link.structure);
    if (heir) this.piles.set(action.entityTag, rest);
    else this.piles.delete(action.entityTag);
  }

  /** Deletes its own stored entities whose entry is gone. */
  sweep(structures: readonly string[]): void {
    if (!this.owner.saved) return;
    const prefix = `${this.namespace}:entity_${this.owner.saved}_`;
    const ours = structures.filter((id) => id.startsWith(prefix) && /^\d+_\d+_h$/.test(id.slice(prefix.length)));
    discardStructures(...ours.filter((id) => !this.entries().get(parseInt(id.slice(prefix.length)))));
  }

  private *swapWithWorld(link: Link): Job<boolean> {
    const { entry, action } = link;
    const { entityTag, held, last } = action;
    const body = this.piles.get(entityTag)!.find(({ structure }) => structureManager().get(structure))?.structure;
    const near = body && held ? held : last;
    const steppers = (held && held !== near ? [near, held] : [near]).map(stepperAt);
    try {
      yield 1;
      // One place may unload while the other is loading.
      for (let at = 0; at < steppers.length; at++) {
        const { bounds } = steppers[at];
        if (yield* steppers[at].reach(bounds.min, bounds)) at = -1;
      }
      const [entity] = steppers[0].dimension.getEntities({ tags: [entityTag] });
      if (entity && held && isLedAway(entity, entry, last)) return false;
      // One that is out of the world, and is to be so, needs only its action changed.
      if (!entity && body && !held) action.undone = !action.undone;
      if (!entity && !(body && held)) return false;
      const found = entity && (held ? last : poseOf(entity));
      const isTeleported = !!entity && !!held && !isHanging(entity);
      if (isTeleported) teleportTo(entity, held);
      else if (entity) this.takeOut(link, entity);
      if (held && !isTeleported) this.bringBack(link, held);
      Object.assign(action, { held: found, undone: !action.undone });
      this.noteLast(entityTag, held ?? found!);
      if (held) discardStructures(...this.piles.get(entityTag)!.map(({ structure }) => structure));
      return true;
    } finally {
      for (const stepper of steppers) stepper.close();
    }
  }

  private takeOut(link: Link, entity: Entity): void {
    this.store(link, entity);
    entity.remove();
  }

  private bringBack({ action: { entityTag } }: Link, pose: Pose): void {
    const { structure } = this.piles.get(entityTag)!.find((link) => structureManager().get(link.structure))!;
    reviveBody(structure, entityTag, pose);
  }

  private store(link: Link, entity: Entity): void {
    storeBody(entity, link.structure, this.saved);
    discardStructures(
      ...this.piles.get(link.action.entityTag)!.flatMap((other) => (other === link ? [] : [other.structure])),
    );
  }

  private noteLast(tag: string, last: Pose): void {
    for (const { entry, action, index } of this.piles.get(tag)!) {
      action.last = last;
      this.entries().noteAction(entry, index);
    }
  }

  private tagsOf(entity: Entity): string[] {
    return entity.getTags().filter((tag) => tag.startsWith(`${this.namespace}_entity_`));
  }

  private identify(entity: Entity): string {
    const [tag = `${this.namespace}_entity_${instanceToken()}${++this.serial}`] = this.tagsOf(entity);
    entity.addTag(tag);
    return tag;
  }

  private add(entry: Entry, entityTag: string, fields: Pick<EntityAction, "held" | "last" | "undone">): Link {
    const action = { entityTag, owner: this.owner.claim(), ...fields };
    return this.link(entry, action, (entry.actions ??= []).push(action) - 1);
  }

  private link(entry: Entry, action: EntityAction, index: number): Link {
    const structure = `${this.namespace}:entity_${action.owner ? `${action.owner}_` : ""}${entry.id}_${index}_h`;
    const link = { entry, action, index, structure };
    this.piles.set(
      action.entityTag,
      [...(this.piles.get(action.entityTag) ?? []), link].sort((a, b) => a.entry.id - b.entry.id),
    );
    return link;
  }
}

function isLedAway({ location: { x, z } }: Entity, { bounds }: Entry, { at }: Pose): boolean {
  return Math.hypot(x - at.x, z - at.z) > STRAY_BLOCKS && !(bounds && inBox(bounds, toCell({ x, y: bounds.min.y, z })));
}

function stepperAt({ dimension, at }: Pose): Stepper {
  return new Stepper(world.getDimension(dimension), { min: toCell(at), max: toCell(at) }, 0);
}
