import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, enclosing } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { type Area, boxOfArea, toShape } from "./area";
import { boxMask, cellMask, cellsOf, countMask, type Mask, maskBounds } from "./mask";
import { maskBoxes } from "./mask-boxes";
import { maskOfHex, maskToHex } from "./mask-hex";
import { MAX_REGION_SECTIONS, RegionTooLargeError } from "./region-limit";
import {
  boxSections,
  originOfKey,
  originsUnder,
  rebase,
  type Section,
  sectionCount,
  sectionKey,
  sectionOrigin,
  splitOnGrid,
} from "./section";
import type { Shape } from "./shape";

/** Gathers cells into a {@link Region}. */
export class RegionBuilder {
  private parts = new Map<string, Section>();

  /** Adds cells to the section whose lowest corner is `origin`, and returns those that were new. */
  add(origin: Vector3, mask: Mask): Mask {
    if (!mask) return 0n;
    const key = sectionKey(origin);
    const old = this.parts.get(key);
    if (!old && this.parts.size >= MAX_REGION_SECTIONS) throw new RegionTooLargeError();
    this.parts.set(key, { origin, mask: old ? old.mask | mask : mask });
    return old ? mask & ~old.mask : mask;
  }

  /** Adds the cells of a mask whose lowest corner is any cell, so that it straddles up to eight sections. */
  addShifted(corner: Vector3, mask: Mask): void {
    for (const part of splitOnGrid(corner, mask)) this.add(part.origin, part.mask);
  }

  /** Adds one whole-numbered cell, and tells whether it was new. */
  addCell(cell: Vector3): boolean {
    return this.add(sectionOrigin(cell), cellMask(cell)) !== 0n;
  }

  /** Takes cells out of the section at `origin`. */
  remove(origin: Vector3, mask: Mask): void {
    const key = sectionKey(origin);
    const rest = (this.parts.get(key)?.mask ?? 0n) & ~mask;
    if (rest) this.parts.set(key, { origin, mask: rest });
    else this.parts.delete(key);
  }

  /** The cells gathered so far in the section that holds `cell`. */
  maskAt(cell: Vector3): Mask {
    return this.parts.get(sectionKey(cell))?.mask ?? 0n;
  }

  /** Hands the cells over, and starts again empty. */
  build(): Region {
    const region = new Region(this.parts);
    this.parts = new Map();
    return region;
  }
}

/** An immutable set of cells, kept as a sparse map of 16³ sections. */
export class Region implements Shape, Iterable<Vector3> {
  private readonly parts: ReadonlyMap<string, Section>;
  private knownSize?: number;
  private knownBounds?: BoundingBox;

  /** @internal */
  constructor(parts: ReadonlyMap<string, Section>) {
    this.parts = parts;
  }

  /** The region without cells. */
  static empty(): Region {
    return new Region(new Map());
  }

  /** Every cell between two corners, given in any order. */
  static box(from: Vector3, to: Vector3): Region {
    const box = BoundingBoxUtils.createValid(toCell(from, "from"), toCell(to, "to"));
    if (sectionCount(box) > MAX_REGION_SECTIONS) throw new RegionTooLargeError();
    return Region.ofSections(boxSections(box));
  }

  /** The cells at some locations, each once. */
  static of(locations: Iterable<Vector3>): Region {
    const builder = new RegionBuilder();
    for (const location of locations) builder.addCell(toCell(location));
    return builder.build();
  }

  /** The cells of any area as they are now, all worked out at once. */
  static from(area: Area): Region {
    const shape = toShape(area);
    if (shape instanceof Region) return shape;
    if (shape.isBox) return Region.box(shape.bounds!.min, shape.bounds!.max);
    if (shape.estimate > MAX_REGION_SECTIONS * 4096) throw new RegionTooLargeError();
    return Region.ofSections(shape.sections());
  }

  /** The region that {@link Region.toJSON} described. */
  static fromJSON(saved: Readonly<Record<string, string>>): Region {
    return Region.ofSections(
      Object.entries(saved).map(([key, hex]) => ({ origin: toCell(originOfKey(key)), mask: maskOfHex(hex) })),
    );
  }

  /** @internal */
  static ofSections(sections: Iterable<Section>): Region {
    const builder = new RegionBuilder();
    for (const { origin, mask } of sections) builder.add(origin, mask);
    return builder.build();
  }

  /** How many cells there are. */
  get size(): number {
    if (this.knownSize === undefined) {
      this.knownSize = 0;
      for (const { mask } of this.parts.values()) this.knownSize += countMask(mask);
    }
    return this.knownSize;
  }

  /** The same as {@link Region.size}: a region knows its count exactly. */
  get estimate(): number {
    return this.size;
  }

  /** The smallest box around the cells, or `undefined` when there is none. */
  get bounds(): BoundingBox | undefined {
    if (!this.knownBounds) Array.from(this.measure());
    return this.knownBounds && { min: { ...this.knownBounds.min }, max: { ...this.knownBounds.max } };
  }

  /** @internal Works out the size and the bounds in steps, so that asking for them later is free. */
  *measure(): Generator<void, Region, void> {
    let size = 0;
    let bounds: BoundingBox | undefined;
    let seen = 0;
    for (const { origin, mask } of this.sections()) {
      bounds = enclosing(bounds, maskBounds(origin, mask));
      size += countMask(mask);
      if (++seen % 16 === 0) yield;
    }
    [this.knownSize, this.knownBounds] = [size, bounds];
    return this;
  }

  /** Whether there is no cell. */
  isEmpty(): boolean {
    return this.parts.size === 0;
  }

  /** Whether the cell at a location belongs. */
  has(location: Vector3): boolean {
    const cell = toCell(location);
    return (this.maskAt(cell) & cellMask(cell)) !== 0n;
  }

  /** @internal The cells in the section that holds `cell`. */
  maskAt(cell: Vector3): Mask {
    return this.parts.get(sectionKey(cell))?.mask ?? 0n;
  }

  /** @internal The cells of the 16³ section whose lowest corner is any cell. */
  maskFrom(corner: Vector3): Mask {
    return originsUnder(corner).reduce((mask, origin) => mask | rebase(this.maskAt(origin), origin, corner), 0n);
  }

  /** Each section that holds cells, once. */
  sections(): IterableIterator<Section> {
    return this.parts.values();
  }

  /** The cells in either region. */
  union(area: Area): Region {
    const other = Region.from(area);
    return Region.ofSections([...this.sections(), ...other.sections()]);
  }

  /** The cells in both regions. */
  intersect(area: Area): Region {
    const other = Region.from(area);
    return this.keep((origin) => other.maskAt(origin));
  }

  /** The cells that are not in the other region. */
  subtract(area: Area): Region {
    const other = Region.from(area);
    return this.keep((origin) => ~other.maskAt(origin));
  }

  /** The cells inside an area. Unlike {@link Region.intersect}, it takes a box of any size. */
  clip(area: Area): Region {
    const box = boxOfArea(area);
    return box ? this.keep((origin) => boxMask(origin, box)) : this.intersect(area);
  }

  /** The same cells, moved. */
  translate(delta: Vector3): Region {
    const { x, y, z } = toCell(delta, "delta");
    const builder = new RegionBuilder();
    for (const { origin, mask } of this.sections()) {
      builder.addShifted({ x: origin.x + x, y: origin.y + y, z: origin.z + z }, mask);
    }
    return builder.build();
  }

  /** Whether both hold the same cells. */
  equals(area: Area): boolean {
    const other = Region.from(area);
    if (this.parts.size !== other.parts.size) return false;
    return [...this.sections()].every(({ origin, mask }) => other.maskAt(origin) === mask);
  }

  /** Disjoint boxes that hold exactly these cells, none larger than a section. */
  *boxes(): Generator<BoundingBox, void, void> {
    for (const { origin, mask } of this.sections()) yield* maskBoxes(origin, mask);
  }

  /** The cells in a form that can be saved: up to 1,024 characters for each section. */
  toJSON(): Record<string, string> {
    return Object.fromEntries([...this.parts].map(([key, { mask }]) => [key, maskToHex(mask)]));
  }

  /** Each cell once, section by section. */
  *[Symbol.iterator](): Generator<Vector3, void, void> {
    for (const { origin, mask } of this.sections()) yield* cellsOf(origin, mask);
  }

  private keep(allowed: (origin: Vector3) => Mask): Region {
    const builder = new RegionBuilder();
    for (const { origin, mask } of this.sections()) builder.add(origin, mask & allowed(origin));
    return builder.build();
  }
}
