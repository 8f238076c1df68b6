import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds, traitsOf } from "../../blocks/block-kinds";
import type { BlockSpec } from "../../blocks/block-spec";
import { neededFaces } from "../../blocks/supports";
import type { BoundingBox } from "../../geometry/bounding-box";
import { type Face, FACES } from "../../geometry/face";
import { hasCell, type Mask } from "../../region/mask";
import { withMargin } from "../../runtime/extent";
import { specNear } from "./block-at";
import { across, inBox } from "./cells";
import { holdsAny, listMatching } from "./scan";

/** A block that a write beside it can break or change, or half of a chest that may be paired across the box's side. */
export interface Dependent {
  readonly cell: Vector3;
  readonly spec: BlockSpec;
  readonly faces: readonly Face[];
}

/** The game captures this block as an empty cell. */
export const STRUCTURE_VOID = "minecraft:structure_void";

let searched: string[] | undefined;

/** The ids of the blocks that depend on a neighbour, with the structure void, which the same search finds. */
export function dependentIds(): string[] {
  if (searched) return searched;
  const { attached, crushable, unpredictable } = blockIds();
  const shaped = unpredictable.filter((id) => !traitsOf(id).plain);
  return (searched = [...new Set([...attached, ...crushable, ...shaped, STRUCTURE_VOID])]);
}

let withFalling: string[] | undefined;

function dependentOrFallingIds(): string[] {
  return (withFalling ??= [...dependentIds(), ...blockIds().falling]);
}

/** Whether a neighbour can break or change a block. */
export function isDependent({ attachment, crushable, unpredictable, plain }: BlockSpec): boolean {
  return attachment || crushable || (unpredictable && !plain);
}

/** The sides on which a chest may have its other half. */
export function chestSides({ states }: BlockSpec): Face[] {
  const facing = states["minecraft:cardinal_direction"];
  return facing === "east" || facing === "west" ? ["north", "south"] : ["west", "east"];
}

/** The faces across which a block may depend on a neighbour. */
export function facesOf(spec: BlockSpec): readonly Face[] {
  if (spec.unpredictable && !spec.plain) return FACES;
  return spec.crushable ? ["up"] : neededFaces(spec);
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

/** The dependent blocks in and around a box, found in bulk and read only when asked for. */
export class Neighbourhood {
  private readonly wider: BoundingBox;
  private found?: Map<number, Vector3>;
  private foundNothing = true;
  private readonly known = new Map<number, Dependent | undefined>();

  /** `plain` says which cells of the box are known to be plain blocks, which spares searching for more than can matter. */
  constructor(
    private readonly dimension: Dimension,
    private readonly box: BoundingBox,
    private readonly plain: "all" | "of interest" | "unknown" = "unknown",
  ) {
    this.wider = withMargin(dimension, box);
  }

  /** Whether there is any dependent block in or around the box. */
  get isEmpty(): boolean {
    return this.search().size === 0;
  }

  /** Whether sand or the like may lie around the box. */
  get mayHaveSand(): boolean {
    this.search();
    return !this.foundNothing;
  }

  /** The dependent blocks among some cells. Pass `inside` as false for all the others that it found. */
  within(origin: Vector3, mask: Mask, inside = true): Dependent[] {
    const dependents: Dependent[] = [];
    for (const cell of this.search().values()) {
      const dependent = hasCell(origin, mask, cell) === inside && this.at(cell);
      if (dependent) dependents.push(dependent);
    }
    return dependents;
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
    const { chests } = blockIds();
    // Most places have neither dependent blocks nor sand, which one search shows.
    const parts = plain === "all" ? around(wider, box, ["y", "z", "x"]) : [wider];
    const lively = parts.filter((part) => holdsAny(dimension, part, { types: dependentOrFallingIds() }));
    this.foundNothing = lively.length === 0;
    add(lively, dependentIds());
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
    const crosses = (other: Vector3): boolean =>
      inBox(this.box, other) !== inBox(this.box, cell) && specNear(this.dimension, other) === chest;
    return chestSides(chest)
      .filter((side) => crosses(across(cell, side)))
      .slice(0, 1);
  }
}
