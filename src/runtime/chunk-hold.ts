import { type Dimension, world } from "@minecraft/server";
import { type BoundingBox, enclosing } from "../geometry/bounding-box";
import { maskBounds } from "../region/mask";
import type { Section } from "../region/section";
import {
  ATTEMPTS,
  ChunkLoadError,
  isLoaded,
  lastingAreas,
  newAreaId,
  PAUSE_TICKS,
  releaseIdleAreas,
  TIMEOUT_TICKS,
  WINDOW,
} from "./chunk-loader";
import { type Job, messageOf, NEXT_TICK } from "./job";

/** The game gives a pack 300 chunks, and an edit or an undo needs up to 100 of them. */
const MOST_HELD_CHUNKS = 200;

let heldChunks = 0;

function chunksUnder({ min, max }: BoundingBox): number {
  return ((max.x >> 4) - (min.x >> 4) + 1) * ((max.z >> 4) - (min.z >> 4) + 1);
}

function* boxesAround(sections: Iterable<Section>): Job<BoundingBox[]> {
  const windows = new Map<string, BoundingBox>();
  for (const { origin, mask } of sections) {
    const key = `${Math.floor(origin.x / WINDOW)},${Math.floor(origin.z / WINDOW)}`;
    windows.set(key, enclosing(windows.get(key), maskBounds(origin, mask))!);
    yield 0.05;
  }
  return [...windows.values()];
}

/** Keeps chunks loaded until it is released, for a caller that writes to them in its own time. */
export class ChunkHold {
  /** The chunks in each of its ticking areas, by id. */
  private readonly areas = new Map<string, number>();
  private released = false;

  constructor(private readonly dimension: Dimension) {}

  /** Loads the chunks of some sections and keeps them, unless that would leave the pack too few for other work. */
  *add(sections: Iterable<Section>): Job {
    const boxes = yield* boxesAround(sections);
    if (boxes.reduce((sum, box) => sum + chunksUnder(box), heldChunks) > MOST_HELD_CHUNKS) return;
    for (const box of boxes) yield* this.load(box);
  }

  release(): void {
    this.released = true;
    this.remove([...this.areas.keys()]);
  }

  private *load(box: BoundingBox): Job {
    const { dimension } = this;
    const options = { dimension, from: box.min, to: box.max };
    let cause = "the game did not load them in time";
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      for (let waited = 0; !world.tickingAreaManager.hasCapacity(options); waited++) {
        if (waited === TIMEOUT_TICKS || isLoaded(dimension, box)) return;
        yield NEXT_TICK;
      }
      if (this.released) return;
      const id = newAreaId();
      lastingAreas.add(id);
      this.areas.set(id, chunksUnder(box));
      heldChunks += chunksUnder(box);
      world.tickingAreaManager.createTickingArea(id, options).catch((error: unknown) => (cause = messageOf(error)));
      for (let waited = 0; waited < TIMEOUT_TICKS; waited++) {
        if (this.released || isLoaded(dimension, box)) return;
        yield NEXT_TICK;
      }
      this.remove([id]);
      for (let waited = 0; attempt < ATTEMPTS && waited < PAUSE_TICKS; waited++) yield NEXT_TICK;
    }
    throw new ChunkLoadError(`The chunks around ${box.min.x} ${box.min.z} could not be loaded: ${cause}.`);
  }

  private remove(ids: readonly string[]): void {
    for (const id of ids) {
      heldChunks -= this.areas.get(id) ?? 0;
      this.areas.delete(id);
      lastingAreas.delete(id);
    }
    if (ids.length > 0) releaseIdleAreas();
  }
}
