import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import type { BlockSpec } from "../../blocks/block-spec";
import { neededFaces } from "../../blocks/supports";
import type { BoundingBox } from "../../geometry/bounding-box";
import { type Face, faceOffset, FACES, oppositeFace } from "../../geometry/face";
import { hasCell, type Mask } from "../../region/mask";
import { withMargin } from "../../runtime/extent";
import { specNear } from "./block-at";
import { holdsAny, listMatching } from "./scan";

/** A block that is tied to its neighbours: an attachment, or a chest that may be paired across the box's side. */
export interface Dependent {
  readonly cell: Vector3;
  readonly spec: BlockSpec;
  readonly faces: readonly Face[];
}

const offsets: Partial<Record<Face, Vector3>> = {};

/** The cell across a face. It skips the checks of `CellUtils.side`, which would cost more than all else here. */
export function across({ x, y, z }: Vector3, face: Face): Vector3 {
  const offset = (offsets[face] ??= faceOffset(face));
  return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
}

/** Whether a box holds a cell, also without checks. */
export function inBox({ min, max }: BoundingBox, { x, y, z }: Vector3): boolean {
  return x >= min.x && x <= max.x && y >= min.y && y <= max.y && z >= min.z && z <= max.z;
}

/** The slabs of a box that lie outside a box within it, along some axes. */
function around(outer: BoundingBox, inner: BoundingBox, axes: readonly (keyof Vector3)[]): BoundingBox[] {
  const slabs: BoundingBox[] = [];
  let { min, max } = outer;
  for (const axis of axes) {
    const [low, high] = [inner.min[axis], inner.max[axis]];
    if (high < low) return [...slabs, { min, max }];
    if (min[axis] < low) slabs.push({ min, max: { ...max, [axis]: low - 1 } });
    if (max[axis] > high) slabs.push({ min: { ...min, [axis]: high + 1 }, max });
    min = { ...min, [axis]: low };
    max = { ...max, [axis]: high };
  }
  return slabs;
}

/** The tied blocks in and around a box, found in bulk and read only when asked for. */
export class Neighbourhood {
  private readonly wider: BoundingBox;
  private found?: Map<number, Vector3>;
  private readonly known = new Map<number, Dependent | undefined>();

  /** `plain` says which cells of the box are known to be plain blocks, which spares searching for more than can matter. */
  constructor(
    private readonly dimension: Dimension,
    private readonly box: BoundingBox,
    private readonly plain: "all" | "of interest" | "unknown" = "unknown",
  ) {
    this.wider = withMargin(dimension, box);
  }

  /** Whether it has had to search, and has found a tied block. */
  get foundAny(): boolean {
    return (this.found?.size ?? 0) > 0;
  }

  /** The tied blocks among some cells. */
  within(origin: Vector3, mask: Mask): Dependent[] {
    const ties: Dependent[] = [];
    for (const cell of this.search().values()) {
      const tie = hasCell(origin, mask, cell) && this.at(cell);
      if (tie) ties.push(tie);
    }
    return ties;
  }

  /**
   * The tied blocks outside some cells that cannot stay when those are overwritten, nearest first. `breaks` judges a
   * block that is tied to one of the cells; a block tied to one that goes, goes too.
   */
  leaningOn(origin: Vector3, mask: Mask, breaks: (tie: Dependent, support: Vector3) => boolean): Dependent[] {
    const going = new Map<number, Dependent>();
    const inMask = (cell: Vector3): boolean => hasCell(origin, mask, cell);
    for (const [key, cell] of this.search()) {
      const tie = !inMask(cell) && FACES.some((face) => inMask(across(cell, face))) && this.at(cell);
      const supports = tie ? tie.faces.map((face) => across(cell, face)) : [];
      if (tie && supports.some((support) => inMask(support) && breaks(tie, support))) going.set(key, tie);
    }
    for (const { cell, spec } of going.values()) {
      for (const face of FACES) {
        const next = across(cell, face);
        const tie = inMask(next) ? undefined : this.at(next);
        if (tie?.faces.includes(oppositeFace(face)) && (spec.attachment || tie.spec.attachment))
          going.set(this.keyOf(next), tie);
      }
    }
    return [...going.values()];
  }

  /** The tied block at any cell. */
  at(cell: Vector3): Dependent | undefined {
    const key = this.keyOf(cell);
    if (this.known.has(key)) return this.known.get(key);
    const spec = inBox(this.wider, cell) && !this.search().has(key) ? undefined : specNear(this.dimension, cell);
    const faces = spec?.kind === "chest" ? this.pairOf(cell, spec) : spec && neededFaces(spec);
    const tie = spec && faces && (spec.attachment || faces.length > 0) ? { cell, spec, faces } : undefined;
    if (tie) this.search().set(key, cell);
    this.known.set(key, tie);
    return tie;
  }

  private keyOf({ x, y, z }: Vector3): number {
    const { min } = this.box;
    return ((x - min.x + 512) * 1024 + z - min.z + 512) * 1024 + y - min.y + 512;
  }

  private search(): Map<number, Vector3> {
    if (this.found) return this.found;
    const { box, wider, dimension, plain } = this;
    const found = new Map<number, Vector3>();
    const add = (boxes: BoundingBox[], types: string[]): void => {
      for (const part of boxes)
        for (const cell of listMatching(dimension, part, { types })) found.set(this.keyOf(cell), cell);
    };
    const { attached, chests } = blockIds();
    add(plain === "all" ? around(wider, box, ["y", "z", "x"]) : [wider], attached);
    if (plain === "unknown" && holdsAny(dimension, box, { types: chests })) {
      const outer = { min: { ...wider.min, y: box.min.y }, max: { ...wider.max, y: box.max.y } };
      const inner = {
        min: { ...box.min, x: box.min.x + 1, z: box.min.z + 1 },
        max: { ...box.max, x: box.max.x - 1, z: box.max.z - 1 },
      };
      add(around(outer, inner, ["z", "x"]), chests);
    }
    return (this.found = found);
  }

  /** Scripts cannot see which chests are paired, so any two like chests that meet at the box's side are taken to be. */
  private pairOf(cell: Vector3, chest: BlockSpec): Face[] {
    const facing = chest.states["minecraft:cardinal_direction"];
    const sides: Face[] = facing === "east" || facing === "west" ? ["north", "south"] : ["west", "east"];
    const crosses = (other: Vector3): boolean =>
      inBox(this.box, other) !== inBox(this.box, cell) && specNear(this.dimension, other) === chest;
    return sides.filter((side) => crosses(across(cell, side))).slice(0, 1);
  }
}
