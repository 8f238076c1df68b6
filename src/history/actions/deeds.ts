import type { Dimension, Entity, Vector3 } from "@minecraft/server";
import { inBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { sendCell, type Way } from "../../geometry/way";
import { extentOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import type { Entry, TaskAction } from "../entry";
import { ReplayCounts } from "../replay/replay-counts";
import type { JournalState } from "../state";
import { sentPose } from "./bodies";
import type { EntityLayers } from "./entity-layers";

const ARRIVALS_AT_ONCE = 16;

/** What an edit does besides writing blocks. Each deed is saved before it is done. */
export class Deeds {
  readonly counts = new ReplayCounts();
  private readonly entities: EntityLayers;

  /** `own` gives the edit's entry, which it makes if need be. */
  constructor(
    private readonly state: JournalState,
    private readonly own: () => Entry,
    private readonly allows: (at: Vector3, typeId?: string) => boolean = () => true,
  ) {
    this.entities = state.actions.entities;
  }

  /** Notes copies that have just been placed. If that fails they are removed, since no undo could do so. */
  created(placed: readonly Entity[]): void {
    const copies = this.allowed(placed);
    for (const entity of placed) if (!copies.includes(entity)) entity.remove();
    try {
      this.each(copies, (entry, entity) => this.counts.entities.add(this.entities.addCreated(entry, entity)));
    } catch (error) {
      for (const entity of copies) entity.remove();
      throw error;
    }
  }

  remove(wanted: readonly Entity[]): void {
    const entities = this.allowed(wanted);
    this.each(entities, (entry, entity) => this.counts.entities.add(this.entities.addRemoved(entry, entity)));
    for (const entity of entities) entity.remove();
  }

  /** Has entities go along a way once the blocks are written. */
  move(entities: readonly Entity[], way: Way): void {
    const arriving = this.allowed(entities).filter(({ location }) => this.allows(sendCell(way, toCell(location))));
    this.each(arriving, (entry, entity) => this.entities.addMove(entry, entity, way));
  }

  /** Has the entities that a cut removed arrive by a way once the blocks are written. Tells whether it still has them. */
  *takeOver(cut: Entry, way: Way, dimension: Dimension): Job<boolean> {
    const held = this.entities.heldBy(cut);
    for (let start = 0; held && start < held.length; start += ARRIVALS_AT_ONCE) {
      yield 3;
      const some = held.slice(start, start + ARRIVALS_AT_ONCE);
      const poses = some.map((action) => ({ action, pose: sentPose(way, action.held!, dimension.id) }));
      const inWorld = poses.filter(({ pose }) => inBox(extentOf(dimension), toCell(pose.at)) && this.allows(pose.at));
      this.each(inWorld, (entry, { action, pose }) => this.entities.addArrival(entry, action, pose));
    }
    return held !== undefined;
  }

  /** Adds a task that has been done, or is about to be. */
  addTask(action: TaskAction): Entry {
    this.each([action], (entry) => (entry.actions ??= []).push(action));
    return this.own();
  }

  /** Does what was left for after the blocks. */
  *finish(entry: Entry): Job {
    yield* this.state.actions.run(entry, true, this.counts, () => true);
  }

  private allowed(entities: readonly Entity[]): Entity[] {
    return entities.filter(({ location, typeId }) => this.allows(location, typeId));
  }

  private each<T>(items: readonly T[], add: (entry: Entry, item: T) => unknown): void {
    if (items.length === 0) return;
    const entry = this.own();
    for (const item of items) add(entry, item);
    this.state.entries.update([entry, {}]);
  }
}
