import {
  BlockVolume,
  type BlockVolumeBase,
  type Dimension,
  type ListBlockVolume,
  type Vector3,
} from "@minecraft/server";
import { blockIds, STRUCTURE_VOID } from "../../blocks/block-kinds";
import type { BlockSpec } from "../../blocks/block-spec";
import { neededFaces } from "../../blocks/supports";
import { type BoundingBox, inBox, sizeOf } from "../../geometry/bounding-box";
import { type Face, FACES } from "../../geometry/face";
import { boxMask, cellTest, isBoxMask, type Mask, maskBounds, withNeighbours } from "../../region/mask";
import type { Section } from "../../region/section";
import { withMargin } from "../../runtime/extent";
import { SEARCH_MS_PER_CELL, timed } from "../../runtime/pace";
import { specNear } from "./block-at";
import { across, nearestIn, nearKeys, raised } from "./cells";
import { cellsInList, narrowed, narrowedAll } from "./scan";

/** A block that a write beside it can break or change, or half of a chest that may be paired across the box's side. */
export interface Dependent {
  readonly cell: Vector3;
  readonly spec: BlockSpec;
  readonly faces: readonly Face[];
}

// What a write spends on dependent blocks, in milliseconds on a server: on each that it finds, on each in or beside its
// cells, on each that stands on them and so must be taken out, and on following those of unknown rules.
const MS_PER_FOUND = 0.02;
const MS_PER_DEPENDENT = 0.06;
const MS_PER_LEANING = 0.2;
const MS_PER_UNKNOWN = 0.5;
const MOST_MS_FOR_UNKNOWN = 5;

/** Between these counts it matters where they are. Otherwise each counts as costing the same. */
const FEW = 12;
const MANY = 300;
const MS_IF_UNSEEN = 0.2;

/** The sides on which a chest may have its other half. */
export function chestSides({ states }: BlockSpec): Face[] {
  const facing = states["minecraft:cardinal_direction"];
  return facing === "east" || facing === "west" ? ["north", "south"] : ["west", "east"];
}

const TOP: readonly Face[] = ["up"];

/** The faces across which a block may depend on a neighbour. */
export function facesOf(spec: BlockSpec): readonly Face[] {
  if (spec.unpredictable && !spec.plain) return FACES;
  return spec.crushable ? TOP : neededFaces(spec);
}

/** The slabs of a box that lie outside a box within it. */
function around(outer: BoundingBox, inner: BoundingBox): BoundingBox[] {
  const slabs: BoundingBox[] = [];
  let { min, max } = outer;
  for (const axis of ["y", "z", "x"] as const) {
    if (min[axis] < inner.min[axis]) slabs.push({ min, max: { ...max, [axis]: inner.min[axis] - 1 } });
    if (max[axis] > inner.max[axis]) slabs.push({ min: { ...min, [axis]: inner.max[axis] + 1 }, max });
    min = { ...min, [axis]: inner.min[axis] };
    max = { ...max, [axis]: inner.max[axis] };
  }
  return slabs;
}

/** The blocks of a volume that a write or a copy must take care of, as lists for a {@link Neighbourhood}. */
export function livelyAmong(dimension: Dimension, volume: BlockVolumeBase | undefined): ListBlockVolume[] {
  const list = narrowed(dimension, volume, blockIds().lively);
  return list ? [list] : [];
}

function livelyIn(dimension: Dimension, boxes: readonly BoundingBox[]): ListBlockVolume[] {
  const lists: ListBlockVolume[] = [];
  for (let index = 0; index < boxes.length; index++) {
    const volume = new BlockVolume(boxes[index].min, boxes[index].max);
    const list = timed(sizeOf(boxes[index]) * SEARCH_MS_PER_CELL, () => narrowed(dimension, volume, blockIds().lively));
    if (list) lists.push(list);
  }
  return lists;
}

/** The blocks in and around a box that a write must take care of. One search finds them all, and few are read. */
export class Neighbourhood {
  private readonly wider: BoundingBox;
  private readonly keyOf: (cell: Vector3) => number;
  private readonly lively: readonly ListBlockVolume[];
  private dependent?: ListBlockVolume[];
  private sand?: BoundingBox[];
  private lastBeside?: Section & { dependents: Dependent[] };
  private found?: Map<number, Vector3>;
  private readonly known = new Map<number, Dependent | undefined>();

  /** `plain` says which cells of the box are known to be plain blocks, which spares searching for more than can matter. */
  constructor(
    private readonly dimension: Dimension,
    readonly box: BoundingBox,
    private readonly plain: "all" | "of interest" | "unknown" = "unknown",
    lively?: readonly ListBlockVolume[],
  ) {
    this.keyOf = nearKeys(box.min);
    this.wider = withMargin(dimension, box);
    this.lively = lively ?? livelyIn(dimension, plain === "all" ? around(this.wider, box) : [this.wider]);
  }

  /** The neighbourhood of a box within this one's, without another search. Its lists may have more than it needs. */
  narrowedTo(box: BoundingBox): Neighbourhood {
    return sizeOf(box) === sizeOf(this.box) ? this : new Neighbourhood(this.dimension, box, this.plain, this.lively);
  }

  /** How many dependent blocks there are in and around the box. It reads none. */
  get count(): number {
    return this.lively.length > 0 ? this.dependentLists().reduce((sum, list) => sum + list.getCapacity(), 0) : 0;
  }

  /** About what a write of some cells spends on them, in milliseconds on a server. */
  costOfWriting({ origin, mask }: Section): number {
    const { count } = this;
    if (count <= FEW || count > MANY) return count * MS_IF_UNSEEN;
    const [has, isNear] = [cellTest(origin, mask), cellTest(origin, withNeighbours(mask))];
    let [near, standing] = [0, 0];
    for (const cell of this.search().values()) {
      const isWritten = has(cell);
      if (isWritten || isNear(nearestIn(origin, cell))) near++;
      if (!isWritten && has(raised(cell, -1))) standing++;
    }
    const unknown = this.listsOf(blockIds().unpredictable).reduce((sum, list) => sum + list.getCapacity(), 0);
    return (
      count * MS_PER_FOUND +
      near * MS_PER_DEPENDENT +
      standing * MS_PER_LEANING +
      Math.min(unknown * MS_PER_UNKNOWN, MOST_MS_FOR_UNKNOWN)
    );
  }

  /** Whether there is any dependent block in or around the box. */
  get isEmpty(): boolean {
    return this.lively.length === 0 || this.search().size === 0;
  }

  /** Those of the blocks that it found which are now of some types. They may be sand, containers and signs too. */
  listsOf(types: string[]): ListBlockVolume[] {
    return narrowedAll(this.dimension, this.lively, types);
  }

  /** Cells of the section at `origin` outside which its box has no sand or the like. */
  sandIn(origin: Vector3): Mask {
    this.sand ??= this.listsOf(blockIds().falling).map((list) => ({ min: list.getMin(), max: list.getMax() }));
    let mask = 0n;
    for (let index = 0; index < this.sand.length; index++) mask |= boxMask(origin, this.sand[index]);
    return mask;
  }

  /** The dependent blocks among some cells. */
  within(origin: Vector3, mask: Mask): Dependent[] {
    return this.isEmpty ? [] : this.where(cellTest(origin, mask));
  }

  /** The dependent blocks that touch some cells, if only at a corner. A few more may come from beyond the section. */
  beside(origin: Vector3, mask: Mask): readonly Dependent[] {
    if (this.isEmpty) return [];
    if (this.lastBeside?.mask !== mask || this.lastBeside.origin !== origin)
      this.lastBeside = { origin, mask, dependents: this.findBeside(origin, mask) };
    return this.lastBeside.dependents;
  }

  /** The dependent block at any cell. */
  at(cell: Vector3): Dependent | undefined {
    const key = this.keyOf(cell);
    if (this.known.has(key)) return this.known.get(key);
    const isNear = inBox(this.wider, cell);
    const spec = isNear && !this.search().has(key) ? undefined : specNear(this.dimension, cell);
    const faces = spec?.kind === "chest" ? this.pairOf(cell, spec) : spec && facesOf(spec);
    const dependent =
      spec && faces && (spec.attachment || faces.length > 0 || spec.id === STRUCTURE_VOID)
        ? { cell, spec, faces }
        : undefined;
    this.known.set(key, dependent);
    return dependent;
  }

  private findBeside(origin: Vector3, mask: Mask): Dependent[] {
    if (isBoxMask(mask)) {
      const box = maskBounds(origin, mask);
      return this.where((cell) => !inBox(box, cell));
    }
    const [has, isNear] = [cellTest(origin, mask), cellTest(origin, withNeighbours(mask))];
    return this.where((cell) => !has(cell) && isNear(nearestIn(origin, cell)));
  }

  private where(suits: (cell: Vector3) => boolean): Dependent[] {
    const dependents: Dependent[] = [];
    for (const cell of this.search().values()) {
      const dependent = suits(cell) && this.at(cell);
      if (dependent) dependents.push(dependent);
    }
    return dependents;
  }

  private dependentLists(): ListBlockVolume[] {
    return (this.dependent ??= narrowedAll(this.dimension, this.lively, blockIds().independent, false));
  }

  private search(): Map<number, Vector3> {
    if (this.found) return this.found;
    const { box, wider, keyOf } = this;
    const found = new Map<number, Vector3>();
    if (this.lively.length === 0) return (this.found = found);
    for (const list of this.dependentLists())
      for (const cell of list.getBlockLocationIterator()) if (inBox(wider, cell)) found.set(keyOf(cell), cell);
    const isAtSide = ({ x, y, z }: Vector3): boolean =>
      y >= box.min.y && y <= box.max.y && (x <= box.min.x || x >= box.max.x || z <= box.min.z || z >= box.max.z);
    for (const list of this.plain === "unknown" ? this.listsOf(blockIds().chests) : []) {
      for (const cell of cellsInList(list)) if (isAtSide(cell) && inBox(wider, cell)) found.set(keyOf(cell), cell);
    }
    return (this.found = found);
  }

  /** Scripts cannot see which chests are paired, so any two like chests that meet at the box's side are taken to be. */
  private pairOf(cell: Vector3, chest: BlockSpec): Face[] {
    const crosses = (other: Vector3): boolean =>
      inBox(this.box, other) !== inBox(this.box, cell) && specNear(this.dimension, other) === chest;
    return chestSides(chest)
      .filter((side) => crosses(across(cell, side)))
      .slice(0, 1);
  }
}
