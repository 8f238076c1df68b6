// Stands in for @minecraft/server in unit tests, with only the values that code outside the world layer imports.
import type { Vector3 } from "@minecraft/server";

/** Holds two corners, as the game's class does. */
export class BlockVolume {
  constructor(
    public from: Vector3,
    public to: Vector3,
  ) {}
}

/** Holds a list of cells, as the game's class does. */
export class ListBlockVolume {
  private readonly cells = new Map<string, Vector3>();

  constructor(locations: Vector3[]) {
    this.add(locations);
  }

  add(locations: Vector3[]): void {
    for (const { x, y, z } of locations) this.cells.set(`${x},${y},${z}`, { x, y, z });
  }

  getCapacity(): number {
    return this.cells.size;
  }

  getMin(): Vector3 {
    return this.corner(Math.min);
  }

  getMax(): Vector3 {
    return this.corner(Math.max);
  }

  private corner(pick: (a: number, b: number) => number): Vector3 {
    // Like the game's, this throws when the list is empty.
    return [...this.cells.values()].reduce((a, b) => ({ x: pick(a.x, b.x), y: pick(a.y, b.y), z: pick(a.z, b.z) }));
  }

  getBlockLocationIterator(): IterableIterator<Vector3> {
    return this.cells.values();
  }
}

/** The journal subscribes to this when it is imported. */
export const world = {
  afterEvents: { worldLoad: { subscribe: () => undefined } },
  getDynamicProperty: (): undefined => undefined,
};

/** Keeps the callbacks of the next tick, for a test to run. */
export const system = {
  due: [] as (() => void)[],
  run: (callback: () => void): number => system.due.push(callback),
};
