import { GameError, notSimulated } from "../errors";
import { type Meter } from "../meter";
import { Native } from "../vm/native";
import { type Box, boxOf, cellsIn, contains, eachCell, overlap, plus, sizeOf, type Vec } from "../world/box";
import { byDistance, CellList } from "../world/cells";
import { cell, inBounds, integer, list, native } from "./arguments";

const LARGEST_SORT = 1 << 22;

class IteratorApi extends Native {
  readonly apiClass = "BlockLocationIterator";

  constructor(private readonly cells: Iterator<Vec>) {
    super();
  }

  ["[Symbol.iterator]"](): this {
    return this;
  }

  next(): IteratorResult<Vec> {
    return this.cells.next();
  }
}

export abstract class BlockVolumeBaseApi extends Native {
  /** The box or the entries, which later changes to the volume do not reach. */
  abstract get shape(): Box | Vec[];
  abstract get bounds(): Box | undefined;
  abstract getCapacity(): number;

  getBlockLocationIterator(): IteratorApi {
    const { shape } = this;
    // A list promises no order, so scripts get the one that they least expect.
    return new IteratorApi(Array.isArray(shape) ? [...shape].reverse().values() : eachCell(shape));
  }

  getMin(): Vec {
    return this.requireBounds().min;
  }

  getMax(): Vec {
    return this.requireBounds().max;
  }

  getSpan(): Vec {
    const { bounds } = this;
    return bounds ? sizeOf(bounds) : { x: 0, y: 0, z: 0 };
  }

  getClosest(count: unknown, location: unknown): Vec[] {
    return this.firstByDistance(count, location, "closest");
  }

  getFarthest(count: unknown, location: unknown): Vec[] {
    return this.firstByDistance(count, location, "farthest");
  }

  private firstByDistance(count: unknown, location: unknown, first: "closest" | "farthest"): Vec[] {
    const wanted = inBounds("count", integer(count), 1, 2 ** 31 - 1);
    if (this.getCapacity() > LARGEST_SORT) throw notSimulated("Sorting this many cells by distance");
    const { shape } = this;
    return byDistance(Array.isArray(shape) ? shape : [...eachCell(shape)], cell(location), first).slice(0, wanted);
  }

  private requireBounds(): Box {
    const { bounds } = this;
    if (!bounds) throw new GameError("Error", "An empty volume has no bounds");
    return bounds;
  }
}

export class BlockVolumeApi extends BlockVolumeBaseApi {
  readonly apiClass = "BlockVolume";

  constructor(
    private first: Vec,
    private second: Vec,
  ) {
    super();
  }

  get from(): Vec {
    return this.first;
  }

  set from(value: unknown) {
    this.first = cell(value);
  }

  get to(): Vec {
    return this.second;
  }

  set to(value: unknown) {
    this.second = cell(value);
  }

  get shape(): Box {
    return boxOf(this.first, this.second);
  }

  get bounds(): Box {
    return this.shape;
  }

  getCapacity(): number {
    return cellsIn(sizeOf(this.shape));
  }

  isInside(location: unknown): boolean {
    return contains(this.shape, cell(location));
  }

  translate(delta: unknown): void {
    this.first = plus(this.first, cell(delta));
    this.second = plus(this.second, cell(delta));
  }

  /** Disjoint is 0, Contains 1 and Intersects 2. */
  intersects(other: unknown): number {
    const [a, b] = [this.shape, native(other, BlockVolumeApi).shape];
    if (contains(a, b.min) && contains(a, b.max)) return 1;
    return overlap(a, b) ? 2 : 0;
  }
}

export class ListBlockVolumeApi extends BlockVolumeBaseApi {
  readonly apiClass = "ListBlockVolume";

  /** Whether the game made it, as the answer to a search or a fill. */
  readonly isReturned: boolean;
  private entries: CellList;

  constructor(
    private readonly meter: Meter,
    answer?: CellList,
  ) {
    super();
    this.isReturned = answer !== undefined;
    this.entries = answer ?? new CellList();
  }

  get shape(): Vec[] {
    return this.entries.cells;
  }

  get bounds(): Box | undefined {
    return this.entries.bounds;
  }

  getCapacity(): number {
    return this.entries.size;
  }

  isInside(location: unknown): boolean {
    return this.entries.has(cell(location));
  }

  translate(delta: unknown): void {
    const offset = cell(delta);
    this.entries = new CellList(this.shape.map((entry) => plus(entry, offset)));
  }

  add(locations: unknown): void {
    this.entries.add(this.charged(locations));
  }

  remove(locations: unknown): void {
    this.entries.remove(this.charged(locations));
  }

  private charged(locations: unknown): Vec[] {
    const cells = list(locations).map(cell);
    this.meter.price(cells.length * this.meter.prices.listEntry);
    return cells;
  }
}
