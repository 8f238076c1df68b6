import { BlockVolume, type Dimension, type ListBlockVolume, type Vector3 } from "@minecraft/server";
import { blockIds, STRUCTURE_VOID } from "../../blocks/block-kinds";
import type { BlockSpec } from "../../blocks/block-spec";
import { neededFaces } from "../../blocks/supports";
import { type BoundingBox, inBox } from "../../geometry/bounding-box";
import { type Face, FACES } from "../../geometry/face";
import { cellTest, type Mask, withNeighbours } from "../../region/mask";
import type { Section } from "../../region/section";
import { withMargin } from "../../runtime/extent";
import { specAt, specNear } from "./block-at";
import { across, nearestIn, nearKeys } from "./cells";
import { findRare } from "./rare-blocks";
import { cellsInList, narrowed } from "./scan";

/** A block that a write beside it can break or change, or half of a chest that may be paired across the box's side. */
export interface Dependent {
  readonly cell: Vector3;
  readonly spec: BlockSpec;
  readonly faces: readonly Face[];
}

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

/** Whether a cell of a box lies on one of its faces. */
export function isOnFace({ min, max }: BoundingBox, { x, y, z }: Vector3): boolean {
  return x <= min.x || x >= max.x || z <= min.z || z >= max.z || y <= min.y || y >= max.y;
}

/** The blocks in and around a box that a write must take care of. One search finds them all, and few are read. */
export class Neighbourhood {
  /** How many dependent blocks there are in and around the box. */
  readonly count: number;
  private readonly wider: BoundingBox;
  private readonly keyOf: (cell: Vector3) => number;
  private readonly lively?: ListBlockVolume;
  private readonly dependent?: ListBlockVolume;
  private lastBeside?: Section & { dependents: Dependent[] };
  private found?: Map<number, Vector3>;
  private readonly known = new Map<number, Dependent | undefined>();

  constructor(
    private readonly dimension: Dimension,
    readonly box: BoundingBox,
  ) {
    this.keyOf = nearKeys(box.min);
    const { min, max } = (this.wider = withMargin(dimension, box));
    this.lively = findRare(dimension, new BlockVolume(min, max), blockIds().lively);
    this.dependent = narrowed(dimension, this.lively, blockIds().independent, false);
    this.count = this.dependent?.getCapacity() ?? 0;
  }

  /** Whether there is nothing that could break, fall or be opened. */
  get isQuiet(): boolean {
    return !this.lively;
  }

  /** Whether there is no dependent block. */
  get isEmpty(): boolean {
    return this.search().size === 0;
  }

  /** Those of the blocks that it found which are now of some types. They may be sand, containers and signs too. */
  listOf(types: string[]): ListBlockVolume | undefined {
    return narrowed(this.dimension, this.lively, types);
  }

  /** The cells of those dependent blocks that pass a test. It reads none. */
  cellsWhere(suits: (cell: Vector3) => boolean): Vector3[] {
    const cells: Vector3[] = [];
    for (const cell of this.search().values()) if (suits(cell)) cells.push(cell);
    return cells;
  }

  /** The blocks themselves. */
  where(suits: (cell: Vector3) => boolean): Dependent[] {
    return this.cellsWhere(suits).flatMap((cell) => this.at(cell) ?? []);
  }

  /** The dependent blocks that touch some cells, if only at a corner. A few more may come from beyond the column. */
  beside(origin: Vector3, mask: Mask): readonly Dependent[] {
    if (this.isEmpty) return [];
    if (this.lastBeside?.mask !== mask || this.lastBeside.origin !== origin) {
      const [has, isNear] = [cellTest(origin, mask), cellTest(origin, withNeighbours(mask))];
      this.lastBeside = {
        origin,
        mask,
        dependents: this.where((cell) => !has(cell) && isNear(nearestIn(origin, cell))),
      };
    }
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

  private search(): Map<number, Vector3> {
    if (this.found) return this.found;
    const { box, keyOf, lively } = this;
    const found = (this.found = new Map<number, Vector3>());
    for (const cell of this.dependent?.getBlockLocationIterator() ?? []) found.set(keyOf(cell), cell);
    const isAtSide = ({ x, y, z }: Vector3): boolean =>
      y >= box.min.y && y <= box.max.y && (x <= box.min.x || x >= box.max.x || z <= box.min.z || z >= box.max.z);
    if (!lively || lively.getCapacity() === this.count) return found;
    for (const cell of cellsInList(this.listOf(blockIds().chests))) {
      if (isAtSide(cell) && this.pairOf(cell, specAt(this.dimension, cell)).length > 0) found.set(keyOf(cell), cell);
    }
    return found;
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
