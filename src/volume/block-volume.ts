import { BlockVolume as NativeBlockVolume, type Vector3 } from "@minecraft/server";
import { type BoundingBox, cellCount, inBox, overlapOf, sizeOf } from "../geometry/bounding-box";
import { shifted, toCell } from "../geometry/cell";
import { boxOfCorners, type Corners } from "../region/area";
import { BlockLocationIterator } from "./block-location-iterator";
import { byDistance, likelyCells } from "./by-distance";

/** How a volume stands to another. */
export enum BlockVolumeIntersection {
  /** They share no cell. */
  Disjoint = 0,
  /** The first holds every cell of the other. */
  Contains = 1,
  /** They share cells, and the other has some of its own. */
  Intersects = 2,
}

function* cellsOf({ min, max }: BoundingBox): Generator<Vector3, void, void> {
  for (let y = min.y; y <= max.y; y++) {
    for (let z = min.z; z <= max.z; z++) for (let x = min.x; x <= max.x; x++) yield { x, y, z };
  }
}

/** Whether two boxes lie side by side: they are one step apart on one axis and overlap on the other two. */
function sideBySide(a: BoundingBox, b: BoundingBox): boolean {
  const gap = (axis: keyof Vector3): number => Math.max(a.min[axis] - b.max[axis], b.min[axis] - a.max[axis], 0);
  return gap("x") + gap("y") + gap("z") === 1;
}

/** A box of blocks between two corners, both included, which keep the order that they were given in. */
export class BlockVolume {
  private first: Vector3;
  private second: Vector3;

  /** Makes the volume from copies of two corners, with fractions floored. */
  constructor(from: Vector3, to: Vector3) {
    this.first = toCell(from, "from");
    this.second = toCell(to, "to");
  }

  /** One corner, which can be replaced or changed in place. */
  get from(): Vector3 {
    return this.first;
  }

  set from(corner: Vector3) {
    this.first = toCell(corner, "from");
  }

  /** The opposite corner, which can be replaced or changed in place. */
  get to(): Vector3 {
    return this.second;
  }

  set to(corner: Vector3) {
    this.second = toCell(corner, "to");
  }

  /** Whether a position lies outside the volume, in a cell that shares a face with it. */
  doesLocationTouchFaces(pos: Vector3): boolean {
    const cell = toCell(pos, "pos");
    return sideBySide(this.getBoundingBox(), { min: cell, max: cell });
  }

  /** Whether another volume lies flat against this one without sharing a cell. */
  doesVolumeTouchFaces(other: Corners): boolean {
    return sideBySide(this.getBoundingBox(), boxOfCorners(other, "other"));
  }

  /** Every cell from the lowest corner on, x changing fastest, then z, then y. */
  getBlockLocationIterator(): BlockLocationIterator {
    return new BlockLocationIterator(cellsOf(this.getBoundingBox()));
  }

  /** The volume with its corners put in order. */
  getBoundingBox(): BoundingBox {
    return boxOfCorners(this, "volume");
  }

  /** The number of cells. */
  getCapacity(): number {
    return cellCount(this.getBoundingBox());
  }

  /** The `count` cells that are closest to a location, closest first. */
  getClosest(count: number, location: Vector3): Vector3[] {
    return byDistance(count, location, 1, (...query) => likelyCells(this.getBoundingBox(), ...query));
  }

  /** The `count` cells that are farthest from a location, farthest first. */
  getFarthest(count: number, location: Vector3): Vector3[] {
    return byDistance(count, location, -1, (...query) => likelyCells(this.getBoundingBox(), ...query));
  }

  /** The corner with the highest coordinates. */
  getMax(): Vector3 {
    return this.getBoundingBox().max;
  }

  /** The corner with the lowest coordinates. */
  getMin(): Vector3 {
    return this.getBoundingBox().min;
  }

  /** The number of cells along each axis. */
  getSpan(): Vector3 {
    const { min, max } = this.getBoundingBox();
    return shifted(shifted(max, min, -1), { x: 1, y: 1, z: 1 });
  }

  /** Whether this volume holds none, all or some of another's cells. */
  intersects(other: Corners): BlockVolumeIntersection {
    const box = boxOfCorners(other, "other");
    const shared = overlapOf(this.getBoundingBox(), box);
    if (!shared) return BlockVolumeIntersection.Disjoint;
    return sizeOf(shared) === sizeOf(box) ? BlockVolumeIntersection.Contains : BlockVolumeIntersection.Intersects;
  }

  /** Whether a position lies in one of the cells. */
  isInside(location: Vector3): boolean {
    return inBox(this.getBoundingBox(), toCell(location));
  }

  /** Moves both corners by `delta`. */
  translate(delta: Vector3): void {
    const by = toCell(delta, "delta");
    const { from, to } = this.toJSON();
    this.first = shifted(from, by);
    this.second = shifted(to, by);
  }

  /** The corners as a plain object, which is also what `JSON.stringify` writes. */
  toJSON(): Corners {
    return { from: toCell(this.from, "from"), to: toCell(this.to, "to") };
  }

  /** A copy as the game's own class, which is the only kind that its functions accept. */
  toNative(): NativeBlockVolume {
    const { from, to } = this.toJSON();
    return new NativeBlockVolume(from, to);
  }
}
