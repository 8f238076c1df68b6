import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, boxBetween, enclosing, toBox } from "../geometry/bounding-box";
import { InvalidCoordinateError, toCell } from "../geometry/cell";
import { boxShape } from "./box-shape";
import { cellMask, countMask } from "./mask";
import { sectionKey, sectionOrigin } from "./section";
import type { Shape } from "./shape";

/** Two opposite corners of a box of blocks, in any order: our `BlockVolume`, the game's, or a plain object. */
export interface Corners {
  /** One corner. */
  readonly from: Vector3;
  /** The opposite corner. */
  readonly to: Vector3;
}

/** A volume that lists its cells: a compound volume, a selection, or any volume of the game's. */
export interface CellSource {
  getBlockLocationIterator(): Iterable<Vector3>;
  /** @internal Its cells as they are now, where it can tell them without listing each. */
  asShape?(): Shape;
}

/** Anything that names a set of cells: a shape, a region, any volume, `{ from, to }`, `{ min, max }` or an array of locations. */
export type Area = Shape | Corners | BoundingBox | CellSource | readonly Vector3[];

/** The box between two corners, checked and floored. */
export function boxOfCorners(corners: Corners, name: string): BoundingBox {
  return boxBetween(toCell(corners?.from, `${name}.from`), toCell(corners.to, `${name}.to`));
}

function listedShape(locations: Iterable<Vector3>): Shape {
  const parts = new Map<string, { origin: Vector3; mask: bigint }>();
  let bounds: BoundingBox | undefined;
  for (const location of locations) {
    const cell = toCell(location);
    const key = sectionKey(cell);
    if (!parts.has(key)) parts.set(key, { origin: sectionOrigin(cell), mask: 0n });
    parts.get(key)!.mask |= cellMask(cell);
    bounds = enclosing(bounds, { min: cell, max: cell });
  }
  const sections = [...parts.values()];
  return { bounds, estimate: sections.reduce((sum, { mask }) => sum + countMask(mask), 0), sections: () => sections };
}

/** The box of an area that is given by its corners, or `undefined` for any other. */
export function boxOfArea(area: Area): BoundingBox | undefined {
  if (typeof area !== "object" || area === null || ("sections" in area && "estimate" in area)) return undefined;
  if ("from" in area || "to" in area) return boxOfCorners(area as Corners, "volume");
  return "min" in area || "max" in area ? toBox(area as BoundingBox, "volume") : undefined;
}

/** An area as a shape. A volume is copied, so that later changes to it do not count. */
export function toShape(area: Area): Shape {
  const box = boxOfArea(area);
  if (box) return boxShape(box.min, box.max);
  if (typeof area === "object" && area !== null) {
    if (Array.isArray(area)) return listedShape(area);
    if ("sections" in area && "estimate" in area) return area;
    if ("getBlockLocationIterator" in area) return area.asShape?.() ?? listedShape(area.getBlockLocationIterator());
  }
  throw new InvalidCoordinateError(
    "volume must be a block volume, a shape, a region, a list of locations, { from, to } or { min, max }.",
  );
}
