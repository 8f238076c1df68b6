import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, inBox, overlapOf } from "../geometry/bounding-box";
import { remember } from "../geometry/remember";
import { boxMask, cellMask, FULL_MASK, type Mask, maskBounds } from "../region/mask";
import { sectionKey, sectionOrigin } from "../region/section";
import type { Shape } from "../region/shape";

/** A named part of one dimension. */
export interface Zone {
  readonly name: string;
  /** The id of its dimension. */
  readonly dimension: string;
  readonly bounds: BoundingBox;
  /** How many cells it has. Where zones overlap, the one with the fewest decides. */
  readonly cells: number;
  /** It is read only when a cell within the bounds is asked about, so it may be a getter. */
  readonly shape: Shape;
}

/** The cells whose deciding zone passes a test. */
export interface Territory<Z extends Zone = Zone> {
  /** Answers are remembered under this until the map changes, so two tests must not share one. */
  readonly key: string;
  /** It gets `undefined` for the cells that are in no zone. */
  has(zone: Z | undefined): boolean;
}

/** The sides of the grids' squares. A zone is filed in the finest grid in which it touches at most four. */
const SIDES = [16, 64, 256, 1024];
const MOST_REMEMBERED = 4096;

function squaresOf(dimension: string, { min, max }: BoundingBox, side: number): string[] {
  const keys: string[] = [];
  for (let x = Math.floor(min.x / side); x * side <= max.x; x++)
    for (let z = Math.floor(min.z / side); z * side <= max.z; z++) keys.push(`${dimension} ${side} ${x} ${z}`);
  return keys;
}

function homesOf({ dimension, bounds }: Zone): string[] {
  const across = Math.max(bounds.max.x - bounds.min.x, bounds.max.z - bounds.min.z);
  return squaresOf(dimension, bounds, SIDES.find((side) => across < side) ?? SIDES.at(-1)!);
}

function cellsAt({ shape, bounds }: Zone, origin: Vector3): Mask {
  if (shape.isBox) return boxMask(origin, bounds);
  let mask = 0n;
  for (const part of shape.sections(maskBounds(origin, FULL_MASK)))
    if (part.origin.x === origin.x && part.origin.y === origin.y && part.origin.z === origin.z) mask |= part.mask;
  return mask;
}

/** Zones by name and by place. A question about a place costs the same however many zones lie elsewhere. */
export class ZoneMap<Z extends Zone = Zone> {
  private readonly byName = new Map<string, Z>();
  private readonly bySquare = new Map<string, Set<Z>>();
  private readonly answers = new Map<string, Mask>();

  /** How many zones there are. */
  get size(): number {
    return this.byName.size;
  }

  /** The zone with a name. */
  get(name: string): Z | undefined {
    return this.byName.get(name);
  }

  /** The names of all zones, in order. */
  names(): string[] {
    return [...this.byName.keys()].sort();
  }

  /** Adds a zone, in place of any with its name. Call it again when something that a territory asks about has changed. */
  set(zone: Z): void {
    this.delete(zone.name);
    this.byName.set(zone.name, zone);
    for (const key of homesOf(zone)) this.bySquare.set(key, (this.bySquare.get(key) ?? new Set<Z>()).add(zone));
  }

  /** Removes the zone with a name, if there is one. */
  delete(name: string): void {
    const zone = this.byName.get(name);
    this.answers.clear();
    this.byName.delete(name);
    for (const key of zone ? homesOf(zone) : []) {
      const filed = this.bySquare.get(key)!;
      filed.delete(zone!);
      if (filed.size === 0) this.bySquare.delete(key);
    }
  }

  /** The zones whose bounds meet a box, smallest first. Among equals, the names decide. */
  near(dimension: string, box: BoundingBox): Z[] {
    if (this.size === 0) return [];
    const squares = ((box.max.x - box.min.x) / SIDES[0] + 1) * ((box.max.z - box.min.z) / SIDES[0] + 1);
    const filed = (): Z[] =>
      SIDES.flatMap((side) => squaresOf(dimension, box, side)).flatMap((key) => [...(this.bySquare.get(key) ?? [])]);
    return [...(squares > this.size ? this.byName.values() : new Set(filed()))]
      .filter((zone) => zone.dimension === dimension && overlapOf(zone.bounds, box))
      .sort((a, b) => a.cells - b.cells || (a.name < b.name ? -1 : 1));
  }

  /** The zone that decides about a cell, if any has it. */
  at(dimension: string, cell: Vector3): Z | undefined {
    return this.near(dimension, { min: cell, max: cell }).find(
      (zone) => inBox(zone.bounds, cell) && cellsAt(zone, sectionOrigin(cell)) & cellMask(cell),
    );
  }

  /** Whether a cell is in a territory. */
  isIn(territory: Territory<Z>, dimension: string, cell: Vector3): boolean {
    return (this.maskOf(territory, dimension, sectionOrigin(cell)) & cellMask(cell)) !== 0n;
  }

  /** @internal The cells of a territory in a section on the grid. */
  maskOf(territory: Territory<Z>, dimension: string, origin: Vector3): Mask {
    if (this.size === 0) return territory.has(undefined) ? FULL_MASK : 0n;
    const key = `${territory.key} ${dimension} ${sectionKey(origin)}`;
    const known = this.answers.get(key);
    if (known !== undefined) return known;
    let [undecided, mask] = [FULL_MASK, 0n];
    for (const zone of this.near(dimension, maskBounds(origin, FULL_MASK))) {
      const decided = undecided && undecided & cellsAt(zone, origin);
      if (territory.has(zone)) mask |= decided;
      undecided ^= decided;
    }
    if (territory.has(undefined)) mask = mask ? mask | undecided : undecided;
    return remember(this.answers, key, mask, MOST_REMEMBERED);
  }
}
