import { type Dimension, type Entity, world } from "@minecraft/server";
import type { Deeds } from "../../history/actions/deeds";
import type { Edit, EditResult, Plan, Planning, Query } from "../../history/edit";
import { RegionBuilder } from "../../region/region";
import type { Job } from "../../runtime/job";
import { requireWorldAccess } from "../../runtime/privilege";
import type { Operation, OperationOptions } from "../../runtime/scheduler";
import { inStages } from "../../runtime/stages";
import { TransactionManager } from "../../transactions/transaction-manager";
import { unionOf } from "../../world/snapshots/piece";
import { type Area, cellsIn, scopeOf, toShape } from "../area";
import { quoted } from "../syntax/reader";
import { BlueprintError } from "./blueprint-error";
import { type BlueprintInfo, Blueprints } from "./blueprints";
import type { Clipboard } from "./clipboard";
import { copyRegion } from "./copy";
import { copyEntities, placeEntities, visitEntities } from "./entities";
import { pasteEdit, ZERO } from "./paste";

/** Options of {@link Checkpoints.restore}. */
export interface RestoreCheckpointOptions extends OperationOptions {
  /** Picks entities that stay as they are now, such as pets. Players always do. */
  keep?: (entity: Entity) => boolean;
  /** Makes it an edit of a manager's, under a name. Undoing that also brings back the entities that it removed. */
  undoable?: { manager: TransactionManager; name: string };
}

function checkpointQuery(dimension: Dimension, area: Area, tag: string): Query<Clipboard> {
  const shape = toShape(area);
  return {
    ...scopeOf(dimension, shape),
    *run(planning): Job<Clipboard> {
      const region = yield* cellsIn(planning, shape);
      const clipboard = yield* copyRegion(planning, region, ZERO, true);
      clipboard.store.dimension = dimension.id;
      // Those of an earlier checkpoint of the name that are not in this one are no longer its business.
      for (const entity of dimension.getEntities({ tags: [tag] })) entity.removeTag(tag);
      yield* copyEntities(planning, region, clipboard, (entity) => entity.addTag(tag));
      return clipboard;
    },
  };
}

/** How entities are removed and added when no history is to hear of it. */
const UNRECORDED: Pick<Deeds, "remove" | "created"> = {
  remove: (entities) => entities.forEach((entity) => entity.remove()),
  created: () => undefined,
};

/** Removes the entities in a checkpoint's area, and its own that have strayed, and puts its own back. */
function* resetEntities(
  planning: Planning,
  saved: Clipboard,
  tag: string,
  { keep = (): boolean => false, undoable }: RestoreCheckpointOptions,
  recorded: Deeds,
): Job {
  const [cells, deeds] = [new RegionBuilder(), undoable ? recorded : UNRECORDED];
  for (const { origin, pieces } of saved.store.chunks) yield cells.addShifted(origin, unionOf(pieces));
  const clear = (entities: Entity[]): void => deeds.remove(entities.filter((entity) => !keep(entity)));
  // From here on nothing could be taken back.
  if (!undoable) planning.progress.cancellable = false;
  yield* visitEntities(planning, cells.build(), clear);
  clear(planning.stepper.dimension.getEntities({ tags: [tag], excludeTypes: ["minecraft:player"] }));
  yield* placeEntities(planning, saved, ZERO, (placed) => {
    const doubles = placed.filter(keep);
    UNRECORDED.remove(doubles);
    deeds.created(placed.filter((entity) => !doubles.includes(entity)));
  });
}

function resetEdit(saved: Clipboard, tag: string, options: RestoreCheckpointOptions): Edit {
  const paste = pasteEdit(world.getDimension(saved.store.dimension!), saved, ZERO, { name: options.undoable?.name });
  return {
    ...paste,
    *plan(planning): Job<Plan> {
      const after = (deeds: Deeds): Job => resetEntities(planning, saved, tag, options, deeds);
      return { ...(yield* paste.plan(planning)), deeds: { after } };
    },
  };
}

/** Areas that are saved in the world by name, with their entities, and can be put back any number of times. */
export class Checkpoints {
  private readonly saved: Blueprints;

  /** Each pack has checkpoints of its own, apart from its blueprints. Names are as those of blueprints. */
  constructor(private readonly namespace: string) {
    this.saved = Blueprints.apart(namespace, "checkpoint");
  }

  /** The names of all checkpoints, in order. */
  names(): string[] {
    return this.saved.names();
  }

  /** What is known of a checkpoint, or `undefined` if there is none of that name. */
  info(name: string): BlueprintInfo | undefined {
    return this.saved.info(name);
  }

  /** Saves an area as it is now, in place of any checkpoint of the name. If that fails, the older one stays. */
  save(name: string, dimension: Dimension, area: Area, options?: OperationOptions): Operation<BlueprintInfo> {
    const manager = new TransactionManager(dimension);
    const query = checkpointQuery(dimension, area, this.tagOf(name));
    return inStages(2, options ?? {}, async (stage) => {
      const clipboard = await stage((given) => manager.query(query, given));
      try {
        return await stage((given) => this.saved.save(name, clipboard, { ...given, replace: true }));
      } finally {
        clipboard.dispose();
      }
    });
  }

  /**
   * Puts a checkpoint's blocks and entities back, and removes all other entities in its area, dropped items included.
   * Unless it is `undoable` it adds to no history. If writing the blocks fails or is cancelled, they are rolled back.
   */
  restore(name: string, options?: RestoreCheckpointOptions): Operation<Omit<EditResult, "id">> {
    options ??= {};
    requireWorldAccess("Restoring a checkpoint");
    if (!this.info(name)) throw new BlueprintError(`There is no checkpoint ${quoted(name)}.`);
    return inStages(2, options, async (stage) => {
      const saved = await stage((given) => this.saved.load(name, given));
      try {
        const edit = resetEdit(saved, this.tagOf(name), options);
        const { manager } = options.undoable ?? {};
        const transaction = manager ? undefined : new TransactionManager(edit.dimension).createPendingTransaction(name);
        const applied = stage((given) => (manager ?? transaction!).apply(edit, given));
        const { id: _id, ...result } = await applied.finally(() => transaction?.discard());
        return result;
      } finally {
        saved.dispose();
      }
    });
  }

  /** Deletes a checkpoint and leaves the world as it is. Resolves to whether there was one. */
  delete(name: string): Operation<boolean> {
    return this.saved.delete(name);
  }

  /** An entity comes back under a new id, so a tag is what says that it is a checkpoint's. */
  private tagOf(name: string): string {
    return `${this.namespace}_checkpoint_${Blueprints.normalizeName(name)}`;
  }
}
