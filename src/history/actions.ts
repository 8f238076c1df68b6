import { type Dimension, type Entity, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { toCell } from "../geometry/cell";
import { cellMask } from "../region/mask";
import { sectionOrigin } from "../region/section";
import type { Job } from "../runtime/job";
import { discardStructures, instanceToken } from "../runtime/scratch";
import { Stepper, withStepper } from "../runtime/stepper";
import type { Action, Entry } from "./entry";
import { HistoryError } from "./errors";
import type { OwnerToken } from "./store/owner-token";

/** The two closures of a user-defined operation. */
export interface Handler {
  undo(data: string): void;
  redo(data: string): void;
}

type EntityAction = Extract<Action, { entityTag: string }>;

/** Runs the steps of transactions that are not about blocks: user-defined operations, and entities made or removed. */
export class Actions {
  readonly handlers = new Map<string, Handler>();
  private readonly unkeyed = new Map<string, number>();
  private serial = 0;

  constructor(
    private readonly namespace: string,
    private readonly saved: boolean,
    private readonly owner: OwnerToken,
  ) {}

  /** Registers a handler under a key, or else under its number among an author's, and returns its saved name. */
  register(handler: Handler, authorId: string, key: string | undefined): string {
    if (key === undefined) this.unkeyed.set(authorId, (this.unkeyed.get(authorId) ?? 0) + 1);
    const name = key === undefined ? `${authorId}#${this.unkeyed.get(authorId)}` : `:${key}`;
    this.handlers.set(name, handler);
    return name;
  }

  /** Adds to an entry that an entity has been created, or is about to be removed. */
  addEntity(entry: Entry, entity: Entity, creates: boolean): void {
    // An entity comes back from a structure under a new id, so a tag is what identifies it.
    const prefix = `${this.namespace}_entity_`;
    const entityTag =
      entity.getTags().find((tag) => tag.startsWith(prefix)) ?? prefix + instanceToken() + ++this.serial;
    entity.addTag(entityTag);
    const actions = (entry.actions ??= []);
    const action = { entityTag, creates, at: toCell(entity.location), owner: this.owner.claim() };
    if (!creates) this.store(entity, this.structureId(entry, actions.length, action));
    actions.push(action);
  }

  /** Takes from a copy of an entity the tag by which the original is known. */
  forgetIdentity(entity: Entity): void {
    for (const tag of entity.getTags()) if (tag.startsWith(`${this.namespace}_entity_`)) entity.removeTag(tag);
  }

  /** Throws if an entry's actions could not all be run. */
  check({ id, actions = [] }: Entry): void {
    if (actions.every((action) => !("handler" in action) || this.handlers.has(action.handler))) return;
    throw new HistoryError(`Edit #${id} needs a user-defined handler that is not registered. Create it first.`);
  }

  /** Redoes an entry's actions in order or undoes them in reverse, skipping those that are so already. */
  *run(entry: Entry, redo: boolean): Job {
    const steps = [...(entry.actions ?? []).entries()];
    for (const [index, action] of redo ? steps : steps.reverse()) {
      if (!action.undone === redo) continue;
      yield;
      if ("handler" in action) this.handlers.get(action.handler)![redo ? "redo" : "undo"](action.data);
      else yield* this.setPresent(entry, action, this.structureId(entry, index, action), action.creates === redo);
      action.undone = !redo;
    }
  }

  /** Deletes the entities that an entry has stored. */
  forget(entry: Entry): void {
    for (const [index, action] of (entry.actions ?? []).entries())
      if ("entityTag" in action) discardStructures(this.structureId(entry, index, action));
  }

  /** Deletes its own stored entities whose entry is gone. */
  sweep(structures: readonly string[], exists: (id: number) => boolean): void {
    if (!this.owner.saved) return;
    const prefix = `${this.namespace}:entity_${this.owner.saved}_`;
    const ours = structures.filter((id) => id.startsWith(prefix) && /^\d+_\d+_h$/.test(id.slice(prefix.length)));
    discardStructures(...ours.filter((id) => !exists(parseInt(id.slice(prefix.length)))));
  }

  /** An action of format 1 has no owner. */
  private structureId(entry: Entry, index: number, { owner }: EntityAction): string {
    return `${this.namespace}:entity_${owner ? `${owner}_` : ""}${entry.id}_${index}_h`;
  }

  private store(entity: Entity, id: string): Vector3 {
    const at = toCell(entity.location);
    const saveMode = this.saved ? StructureSaveMode.World : StructureSaveMode.Memory;
    world.structureManager.delete(id);
    world.structureManager.createFromWorld(id, entity.dimension, at, at, { includeBlocks: false, saveMode });
    return at;
  }

  private *setPresent(entry: Entry, action: EntityAction, id: string, present: boolean): Job {
    const dimension = world.getDimension(entry.dimension);
    const { at, entityTag } = action;
    yield* withStepper(new Stepper(dimension, { min: at, max: at }, 0), (stepper) =>
      this.whileLoaded(stepper, at, () => {
        const [entity] = dimension.getEntities({ tags: [entityTag] });
        if (present && !entity) this.restore(dimension, action, id);
        if (present || !entity) return;
        action.at = this.store(entity, id);
        entity.remove();
      }),
    );
  }

  private *whileLoaded(stepper: Stepper, cell: Vector3, work: () => void): Job {
    yield* stepper.step(sectionOrigin(cell), cellMask(cell));
    work();
  }

  private restore(dimension: Dimension, { at, entityTag }: EntityAction, id: string): void {
    // An entity that had died by the time of the undo was not stored, and stays dead.
    if (!world.structureManager.get(id)) return;
    const nearby = (): Entity[] => dimension.getEntities({ location: at, maxDistance: 4 });
    const before = new Set(nearby().map((entity) => entity.id));
    world.structureManager.place(id, dimension, at, { includeBlocks: false, includeEntities: true });
    // A structure takes every entity in its cell, and placing it copies them all.
    for (const entity of nearby()) if (!before.has(entity.id) && !entity.hasTag(entityTag)) entity.remove();
    discardStructures(id);
  }
}
