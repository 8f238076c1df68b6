import { type Dimension, type Player, system, type TickingAreaOptions, type Vector3, world } from "@minecraft/server";
import { type BoundingBox, inBox } from "../geometry/bounding-box";
import { StrataError } from "../geometry/strata-error";
import { expectBusierGame } from "./idle-time";
import { type Job, messageOf, NEXT_TICK, warn } from "./job";

/** A window's side in blocks. With the rim that its last sections reach into, it takes at most 10 × 10 chunks. */
export const WINDOW = 7 * 16;
export const TIMEOUT_TICKS = 200;
/** An area made beside chunks that are still unloading may never load, so a retry waits for them. */
export const PAUSE_TICKS = 40;
export const ATTEMPTS = 3;
/** More than the chunks along one side of the world. */
const CHUNKS_ACROSS = 2 ** 22;
/** The least simulation distance, in chunks. Further from a player, a loaded chunk may not tick. */
const TICKING_CHUNKS = 4;

const PREFIX = "strata_window_";

/** Chunks that an operation needs could not be loaded. */
export class ChunkLoadError extends StrataError {
  override readonly name = "ChunkLoadError";
}

let serial = 0;
/** The areas that loaders are using now. Any other with our prefix is a leftover. */
const inUse = new Set<string>();
/** The areas that stay for as long as a caller likes, so that no loader should wait for them. */
export const lastingAreas = new Set<string>();

/** An id that no ticking area has. */
export function newAreaId(): string {
  let id: string;
  do id = PREFIX + ++serial;
  while (world.tickingAreaManager.hasTickingArea(id));
  return id;
}

/** Whether every chunk under a box is loaded. It does not ask about those in `seen`, and adds those that it finds. */
export function isLoaded(dimension: Dimension, { min, max }: BoundingBox, seen?: Set<number>): boolean {
  for (let x = min.x >> 4; x <= max.x >> 4; x++) {
    for (let z = min.z >> 4; z <= max.z >> 4; z++) {
      const key = x * CHUNKS_ACROSS + z;
      if (seen?.has(key)) continue;
      if (!dimension.isChunkLoaded({ x: 16 * x, y: min.y, z: 16 * z })) return false;
      seen?.add(key);
    }
  }
  return true;
}

/** Orders sections window by window and then upwards, so that each window is loaded once. */
export function* inLoadOrder<T extends { origin: Vector3 }>(planned: Iterable<T>): Job<T[]> {
  let seen = 0;
  const windows = new Map<string, T[]>();
  for (const section of planned) {
    const key = `${Math.floor(section.origin.x / WINDOW)},${Math.floor(section.origin.z / WINDOW)}`;
    const group = windows.get(key);
    if (group) group.push(section);
    else windows.set(key, [section]);
    if (++seen % 200 === 0) yield;
  }
  const ordered: T[] = [];
  for (const group of windows.values()) {
    ordered.push(...group.sort((a, b) => a.origin.y - b.origin.y));
    if (windows.size > 1) yield;
  }
  return ordered;
}

/** Removes the areas that no loader is using: those that outlived a restart, or whose removal failed. */
export function releaseIdleAreas(): void {
  for (let attempt = 0; attempt < 2; attempt++) {
    try {
      for (const { identifier } of world.tickingAreaManager.getAllTickingAreas()) {
        if (identifier.startsWith(PREFIX) && !inUse.has(identifier) && !lastingAreas.has(identifier))
          world.tickingAreaManager.removeTickingArea(identifier);
      }
      return;
    } catch (error) {
      warn("Could not release a ticking area", error);
    }
  }
}

function isNearPlayer(dimension: Dimension, { x, z }: Vector3): boolean {
  const apart = ({ location }: Player): number =>
    Math.abs((Math.floor(location.x) >> 4) - (x >> 4)) + Math.abs((Math.floor(location.z) >> 4) - (z >> 4));
  return dimension.getPlayers().some((player) => apart(player) <= TICKING_CHUNKS);
}

/** Keeps loaded the part of an area that one operation is working on. */
export class ChunkLoader {
  private held: string[] = [];
  /** The box of the newest area that it holds. */
  private window?: BoundingBox;
  /** The chunks that were found loaded in the tick `seenIn`. */
  private readonly seen = new Set<number>();
  private seenIn = -1;

  /** `rim` is how many blocks around the work must be loaded too, for the blocks that lean on it. */
  constructor(
    private readonly dimension: Dimension,
    private readonly bounds: BoundingBox,
    private readonly rim: 0 | 1 = 1,
  ) {}

  /** Returns in a tick in which a box near `origin` is loaded; at once if it already is. Tells whether it had to wait. */
  *ensure(origin: Vector3, { min, max }: BoundingBox): Job<boolean> {
    const { rim } = this;
    const tick = system.currentTick;
    if (tick !== this.seenIn) this.seen.clear();
    this.seenIn = tick;
    const box = {
      min: { x: min.x - rim, y: min.y, z: min.z - rim },
      max: { x: max.x + rim, y: max.y, z: max.z + rim },
    };
    if (isLoaded(this.dimension, box, this.seen)) return false;
    yield* this.load(origin, box);
    return true;
  }

  /** Makes the chunk of a section on the grid tick if it might not, and there is room. Tells whether it had to. */
  *ensureTicking(origin: Vector3): Job<boolean> {
    const { dimension, window } = this;
    const box = { min: origin, max: origin };
    if ((window && inBox(window, { ...origin, y: window.min.y })) || isNearPlayer(dimension, origin)) return false;
    if (!world.tickingAreaManager.hasCapacity(this.areaAround(origin, box))) return false;
    yield* this.load(origin, box, true);
    return true;
  }

  /** Gives back all ticking areas but the newest `keep`. */
  release(keep = 0): void {
    const old = this.held.splice(0, this.held.length - keep);
    for (const id of old) inUse.delete(id);
    if (keep === 0) this.window = undefined;
    if (old.length > 0) releaseIdleAreas();
  }

  private areaAround(origin: Vector3, box: BoundingBox): TickingAreaOptions {
    const edges = (axis: "x" | "z"): [number, number] => {
      const start = Math.floor(origin[axis] / WINDOW) * WINDOW;
      const low = Math.max(start, this.bounds.min[axis]) - 1;
      const high = Math.min(start + WINDOW + 15, this.bounds.max[axis]) + 1;
      return [Math.min(low, box.min[axis]), Math.max(high, box.max[axis])];
    };
    const [[x0, x1], [z0, z1], { y }] = [edges("x"), edges("z"), box.min];
    return { dimension: this.dimension, from: { x: x0, y, z: z0 }, to: { x: x1, y, z: z1 } };
  }

  /** It waits for a box to be loaded or, if that `mustTick`, for the whole area. */
  private *load(origin: Vector3, box: BoundingBox, mustTick = false): Job {
    const options = this.areaAround(origin, box);
    const manager = world.tickingAreaManager;
    let cause = "the game did not load them in time";
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      if (!manager.hasCapacity(options)) this.release();
      // Other operations give their areas back sooner or later; the rest of the pack may not.
      for (let waited = 0; !manager.hasCapacity(options); waited += inUse.size > 0 ? 0 : 1) {
        if (waited === TIMEOUT_TICKS) throw this.failure(box, "the pack's ticking areas are all in use");
        yield NEXT_TICK;
      }
      const id = newAreaId();
      this.held.push(id);
      inUse.add(id);
      manager.createTickingArea(id, options).catch((error: unknown) => (cause = messageOf(error)));
      for (let waited = 0; waited < TIMEOUT_TICKS; waited++) {
        expectBusierGame();
        yield NEXT_TICK;
        // The last window is held until now, so that no chunk beside the new one is unloading while it loads.
        if (mustTick ? !manager.getTickingArea(id)?.isFullyLoaded : !isLoaded(this.dimension, box)) continue;
        this.window = { min: options.from, max: options.to };
        return this.release(1);
      }
      this.release();
      for (let waited = 0; attempt < ATTEMPTS && waited < PAUSE_TICKS; waited++) yield NEXT_TICK;
    }
    throw this.failure(box, cause);
  }

  private failure({ min }: BoundingBox, cause: string): ChunkLoadError {
    return new ChunkLoadError(`The chunks around ${min.x} ${min.z} could not be loaded: ${cause}. Move closer.`);
  }
}
