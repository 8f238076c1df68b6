import type { Vector3 } from "@minecraft/server";
import type { Axis } from "../../geometry/axis";

/** How far a tree reaches from its root at most: sideways and up. */
export const SAPLING_REACH = { sides: 8, up: 20 };
/** In Bedrock, leaves that are more steps than this from a log decay. */
const LEAF_STEPS = 4;

const SIDE = 32;
const STEPS = [1, -1, SIDE, -SIDE, SIDE * SIDE, -SIDE * SIDE];

function keyOf(x: number, y: number, z: number): number {
  return ((y + 4) * SIDE + z + 16) * SIDE + x + 16;
}

function cellOf(key: number): Vector3 {
  return { x: (key % SIDE) - 16, y: Math.floor(key / SIDE ** 2) - 4, z: (Math.floor(key / SIDE) % SIDE) - 16 };
}

/** A number between two, at random. */
export function between(least: number, most: number): number {
  return least + Math.random() * (most - least);
}

/** A whole number from one to another, at random. */
export function roll(least: number, most: number): number {
  return Math.floor(between(least, most + 1));
}

/** One tree as it is grown, measured from its lowest log. */
export class Sapling {
  private readonly wood = new Map<number, Axis>();
  private readonly foliage = new Set<number>();

  /** An upright run of logs. Returns its top. */
  trunk(height: number, x = 0, z = 0, from = 0): Vector3 {
    for (let y = from; y < height; y++) this.wood.set(keyOf(x, y, z), "y");
    return { x, y: height - 1, z };
  }

  /** A run of logs that leaves a cell towards an angle, as seen from above, and rises. Returns its end. */
  branch(from: Vector3, angle: number, length: number, rise: number): Vector3 {
    const [dx, dz, steps] = [Math.cos(angle) * length, Math.sin(angle) * length, Math.ceil(Math.max(length, rise))];
    const axis = rise >= length ? "y" : Math.abs(dx) > Math.abs(dz) ? "x" : "z";
    let end = from;
    for (let step = 1; step <= steps; step++) {
      const [x, y, z] = [dx, rise, dz].map((whole) => Math.round((whole * step) / steps));
      end = { x: from.x + x, y: from.y + y, z: from.z + z };
      if (!this.wood.has(keyOf(end.x, end.y, end.z))) this.wood.set(keyOf(end.x, end.y, end.z), axis);
    }
    return end;
  }

  /** A level disc of leaves with a ragged edge, some layers above a cell. */
  disc({ x, y, z }: Vector3, up: number, radius: number): void {
    const reach = Math.ceil(radius);
    for (let dz = -reach; dz <= reach; dz++) {
      for (let dx = -reach; dx <= reach; dx++) {
        const isNear = Math.max(Math.abs(x + dx), Math.abs(z + dz)) <= SAPLING_REACH.sides;
        if (isNear && Math.hypot(dx, dz) <= radius + between(0, 0.35)) this.foliage.add(keyOf(x + dx, y + up, z + dz));
      }
    }
  }

  /** A rounded crown around a cell, which reaches some layers below and above it. */
  crown(middle: Vector3, radius: number, below: number, above: number): void {
    for (let up = -below; up <= above; up++) {
      const share = up / (up < 0 ? below + 1.2 : above + 0.3);
      this.disc(middle, up, radius * Math.sqrt(1 - share ** 2));
    }
  }

  /** Its logs, and the way that each lies. */
  logs(): [cell: Vector3, axis: Axis][] {
    return [...this.wood].map(([key, axis]) => [cellOf(key), axis]);
  }

  /** Those of its leaves that are near enough to a log to last. */
  leaves(): Vector3[] {
    const free = new Set([...this.foliage].filter((key) => !this.wood.has(key)));
    const rings = [[...this.wood.keys()]];
    while (rings.length <= LEAF_STEPS)
      rings.push(rings.at(-1)!.flatMap((key) => STEPS.map((step) => key + step).filter((next) => free.delete(next))));
    return rings.slice(1).flat().map(cellOf);
  }
}
