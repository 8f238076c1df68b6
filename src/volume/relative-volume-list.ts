import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";
import { shifted, toCell } from "../geometry/cell";
import type { Area } from "../region/area";
import { Region } from "../region/region";
import type { Shape } from "../region/shape";
import { BlockLocationIterator } from "./block-location-iterator";
import { BlockVolume } from "./block-volume";
import { byDistance } from "./by-distance";

function regionOf(cells: Area | Vector3 | Vector3[]): Region {
  return typeof cells === "object" && cells !== null && "x" in cells ? Region.of([cells]) : Region.from(cells);
}

/** Joins the boxes that continue each other along an axis. */
function joinedAlong(boxes: BoundingBox[], axis: keyof Vector3): BoundingBox[] {
  const byEnd = new Map<string, BoundingBox>();
  const face = ({ min, max }: BoundingBox, at: number): string =>
    JSON.stringify([min, max].map(({ x, y, z }) => ({ x, y, z, [axis]: at })));
  for (const box of boxes.sort((a, b) => a.min[axis] - b.min[axis])) {
    const start = face(box, box.min[axis] - 1);
    const min = byEnd.get(start)?.min ?? box.min;
    byEnd.delete(start);
    byEnd.set(face(box, box.max[axis]), { min, max: box.max });
  }
  return [...byEnd.values()];
}

/** The Editor's set of cells that can be added to, cut and moved. All its positions are in world space. */
export class RelativeVolumeListBlockVolume {
  /** The point that {@link RelativeVolumeListBlockVolume.moveTo} puts at a location. Setting it moves no cell. */
  origin?: Vector3;
  #cells = Region.empty();

  /** Makes an empty volume. */
  constructor(origin?: Vector3) {
    this.origin = origin ? toCell(origin, "origin") : undefined;
  }

  /** Whether it has no cell. */
  get isEmpty(): boolean {
    return this.#cells.isEmpty();
  }

  /** How many boxes {@link RelativeVolumeListBlockVolume.getVolumeList} gives. */
  get volumeCount(): number {
    return this.getVolumeList().length;
  }

  /** Adds an area, a cell or a list of cells. */
  add(toAdd: Area | Vector3 | Vector3[]): void {
    this.#cells = this.#cells.union(regionOf(toAdd));
  }

  /** Takes away an area, a cell or a list of cells. */
  remove(toRemove: Area | Vector3 | Vector3[]): void {
    this.#cells = this.#cells.subtract(regionOf(toRemove));
  }

  /** Replaces all its cells. */
  set(toSet: Area | Vector3 | Vector3[]): void {
    this.#cells = regionOf(toSet);
  }

  /** Removes every cell and keeps the origin. */
  clear(): void {
    this.#cells = Region.empty();
  }

  /** Disjoint boxes that hold exactly its cells. */
  getVolumeList(): BlockVolume[] {
    const boxes = (["x", "z", "y"] as const).reduce(joinedAlong, [...this.#cells.boxes()]);
    return boxes.map(({ min, max }) => new BlockVolume(min, max));
  }

  /** Whether the cell one step from a location belongs. */
  hasAdjacent(location: Vector3, normalizedOffset: Vector3): boolean {
    return this.#cells.has(shifted(toCell(location), toCell(normalizedOffset, "normalizedOffset")));
  }

  /** Moves the cells and the origin, so that the origin, or without one the lowest corner, is at a location. */
  moveTo(location: Vector3): void {
    this.translate(shifted(toCell(location), toCell(this.origin ?? this.getMin(), "origin"), -1));
  }

  /** Moves the cells and the origin. */
  translate(offset: Vector3): void {
    const by = toCell(offset, "offset");
    this.#cells = this.#cells.translate(by);
    this.origin &&= shifted(this.origin, by);
  }

  /** Each cell once. */
  getBlockLocationIterator(): BlockLocationIterator {
    return new BlockLocationIterator(this.#cells[Symbol.iterator]());
  }

  /** The smallest box around the cells, or the origin's cell when there is none. */
  getBoundingBox(): BoundingBox {
    const origin = this.origin ?? { x: 0, y: 0, z: 0 };
    return this.#cells.bounds ?? BoundingBoxUtils.createValid(origin, origin);
  }

  /** The number of cells. */
  getCapacity(): number {
    return this.#cells.size;
  }

  /** The `count` cells that are closest to a location, closest first. */
  getClosest(count: number, location: Vector3): Vector3[] {
    return byDistance(count, location, 1, () => [...this.#cells]);
  }

  /** The `count` cells that are farthest from a location, farthest first. */
  getFarthest(count: number, location: Vector3): Vector3[] {
    return byDistance(count, location, -1, () => [...this.#cells]);
  }

  /** The bounding box's highest corner. */
  getMax(): Vector3 {
    return this.getBoundingBox().max;
  }

  /** The bounding box's lowest corner. */
  getMin(): Vector3 {
    return this.getBoundingBox().min;
  }

  /** The bounding box's cells along each axis, or zero when there is no cell. */
  getSpan(): Vector3 {
    return this.isEmpty ? { x: 0, y: 0, z: 0 } : BoundingBoxUtils.getSpan(this.getBoundingBox());
  }

  /** Whether a position lies in one of the cells. */
  isInside(location: Vector3): boolean {
    return this.#cells.has(location);
  }

  /** @internal */
  asShape(): Shape {
    return this.#cells;
  }
}
