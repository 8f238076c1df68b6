import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, cellCount } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { FULL_MASK, maskOfRows } from "./mask";
import { type Section, sectionOrigin } from "./section";
import { checkSize, type Shape } from "./shape";

/** Options of the shapes that can be hollow. */
export interface ShapeOptions {
  /** Keep only the shape's skin. */
  hollow?: boolean;
}

/** A shape that is symmetric along x, told by how far each of its rows reaches from the middle. */
interface Profile {
  centre: Vector3;
  bounds: BoundingBox;
  /** The share of its bounds that the solid shape fills. */
  density: number;
  /** The reach of the row at an offset from the centre, or -1 where there is no row. */
  reach(dy: number, dz: number): number;
  /** For a hollow shape, whether its top and bottom count as skin. */
  skin?: "all" | "sides";
}

function rowBits(middle: number, reach: number): number {
  const low = middle - reach;
  const high = middle + reach;
  if (reach < 0 || low > 15 || high < 0) return 0;
  return (high > 15 ? 0x10000 : 2 << high) - (low < 0 ? 1 : 1 << low);
}

/** The sections along x that share their rows' y and z, whose reaches are worked out once. */
function* beam(profile: Profile, within: BoundingBox, y: number, z: number): Generator<Section, void, void> {
  const { centre, reach, skin } = profile;
  const { min, max } = profile.bounds;
  // The reaches of the section's rows and of those around them, 18 by 18.
  const reaches = new Int32Array(324).fill(-1);
  const [bottom, top] = [Math.max(min.y - y, -1), Math.min(max.y - y, 16)];
  const [near, far] = [Math.max(min.z - z, -1), Math.min(max.z - z, 16)];
  for (let row = bottom; row <= top; row++) {
    const dy = y + row - centre.y;
    for (let at = near, dz = z + near - centre.z; at <= far; at++) reaches[18 * row + at + 19] = reach(dy, dz++);
  }
  /** Three numbers for each row that has cells: its index, its reach, and that of its hole. */
  const rows: number[] = [];
  let [shortest, longest, narrowestHole] = [Infinity, -1, Infinity];
  for (let row = Math.max(bottom, 0); row <= top && row < 16; row++) {
    for (let along = Math.max(near, 0); along <= far && along < 16; along++) {
      const at = 18 * row + along + 19;
      const outer = reaches[at];
      if (outer < 0) continue;
      let hole = skin ? Math.min(outer - 1, reaches[at - 1], reaches[at + 1]) : -1;
      if (skin === "all") hole = Math.min(hole, reaches[at - 18], reaches[at + 18]);
      if (outer < shortest) shortest = outer;
      if (outer > longest) longest = outer;
      if (hole < narrowestHole) narrowestHole = hole;
      rows.push(16 * row + along, outer, hole);
    }
  }
  yield { origin: { x: within.min.x - (within.min.x & 15), y, z }, mask: 0n };
  const first = Math.max(within.min.x, centre.x - longest);
  for (let x = first - (first & 15); x <= Math.min(within.max.x, centre.x + longest); x += 16) {
    const middle = centre.x - x;
    const farthest = Math.max(middle, 15 - middle);
    const nearest = Math.max(-middle, middle - 15, 0);
    if (farthest <= narrowestHole) continue;
    if (!skin && rows.length === 3 * 256 && farthest <= shortest) {
      yield { origin: { x, y, z }, mask: FULL_MASK };
      continue;
    }
    const bits = new Uint16Array(256);
    for (let at = 0; at < rows.length; at += 3) {
      const outer = rows[at + 1];
      const hole = rows[at + 2];
      if (outer < nearest || hole >= farthest) continue;
      bits[rows[at]] = hole < 0 ? rowBits(middle, outer) : rowBits(middle, outer) & ~rowBits(middle, hole);
    }
    yield { origin: { x, y, z }, mask: maskOfRows(bits) };
  }
}

function ofProfile(profile: Profile): Shape {
  const { bounds, density, skin } = profile;
  const span = BoundingBoxUtils.getSpan(bounds);
  const inner = Math.max(span.x - 2, 0) * Math.max(span.z - 2, 0) * (skin === "all" ? Math.max(span.y - 2, 0) : span.y);
  return {
    bounds,
    // A skin of cells that meet at edges is thinner than one block, by at most a fifth.
    estimate: Math.floor(density * (skin ? 0.8 * (cellCount(bounds) - inner) : cellCount(bounds))),
    *sections(within = bounds): Generator<Section, void, void> {
      const part = BoundingBoxUtils.getIntersection(bounds, within);
      if (!part) return;
      const first = sectionOrigin(part.min);
      for (let y = first.y; y <= part.max.y; y += 16) {
        for (let z = first.z; z <= part.max.z; z += 16) yield* beam(profile, part, y, z);
      }
    },
  };
}

function around(centre: Vector3, x: number, below: number, above: number, z: number): BoundingBox {
  const { floor } = Math;
  return {
    min: { x: centre.x - floor(x), y: centre.y - floor(below), z: centre.z - floor(z) },
    max: { x: centre.x + floor(x), y: centre.y + floor(above), z: centre.z + floor(z) },
  };
}

/** How far a row of an ellipsoid reaches, where the other axes have used up `used` of the unit sum. */
function ellipseReach(radius: number, used: number): number {
  // The margin keeps a cell that lies exactly on the surface from being lost to rounding.
  return used > 1 + 1e-12 ? -1 : used > 1 ? 0 : Math.floor(radius * Math.sqrt(1 - used) + 1e-9);
}

/** The cells whose centres lie in an ellipsoid with exactly these radii. */
export function ellipsoid(centre: Vector3, { x, y, z }: Vector3, hollow = false): Shape {
  return ofProfile({
    centre,
    bounds: around(centre, x, y, y, z),
    density: Math.PI / 6,
    reach: (dy, dz) => ellipseReach(x, (dy * dy) / (y * y) + (dz * dz) / (z * z)),
    skin: hollow ? "all" : undefined,
  });
}

/** A sphere, or an ellipsoid when given three radii. Half a block is added to each, so radius 0 is one cell. */
export function sphereShape(centre: Vector3, radius: number | Vector3, options?: ShapeOptions): Shape {
  const radii = typeof radius === "number" ? { x: radius, y: radius, z: radius } : radius;
  const [x, y, z] = [radii.x, radii.y, radii.z].map((value) => checkSize(value, "radius", 0) + 0.5);
  return ellipsoid(toCell(centre, "centre"), { x, y, z }, options?.hollow);
}

/** An upright cylinder that rises from `base`. A hollow one has no floor or lid. */
export function cylinderShape(
  base: Vector3,
  radius: number | { x: number; z: number },
  height: number,
  options?: ShapeOptions,
): Shape {
  const radii = typeof radius === "number" ? { x: radius, z: radius } : radius;
  const [x, z] = [radii.x, radii.z].map((value) => checkSize(value, "radius", 0) + 0.5);
  const layers = Math.floor(checkSize(height, "height", 1));
  const centre = toCell(base, "base");
  return ofProfile({
    centre,
    bounds: around(centre, x, 0, layers - 1, z),
    density: Math.PI / 4,
    reach: (dy, dz) => (dy < 0 || dy >= layers ? -1 : ellipseReach(x, (dz * dz) / (z * z))),
    skin: options?.hollow ? "sides" : undefined,
  });
}

/** A pyramid of `size` layers that rises from `base`. A hollow one is each layer's rim. */
export function pyramidShape(base: Vector3, size: number, options?: ShapeOptions): Shape {
  const top = Math.floor(checkSize(size, "size", 1)) - 1;
  const centre = toCell(base, "base");
  return ofProfile({
    centre,
    bounds: around(centre, top, 0, top, top),
    density: 1 / 3,
    reach: (dy, dz) => (dy < 0 || Math.abs(dz) > top - dy ? -1 : top - dy),
    skin: options?.hollow ? "sides" : undefined,
  });
}

/** A cone of `height` layers that rises from `base`, and narrows to one block at the top. */
export function coneShape(base: Vector3, radius: number, height: number): Shape {
  const widest = checkSize(radius, "radius", 0) + 0.5;
  const top = Math.floor(checkSize(height, "height", 1)) - 1;
  const centre = toCell(base, "base");
  return ofProfile({
    centre,
    bounds: around(centre, widest, 0, top, widest),
    density: Math.PI / 12,
    reach(dy, dz) {
      const layer = widest - (radius * dy) / (top || 1);
      return dy < 0 || dy > top ? -1 : ellipseReach(layer, (dz * dz) / (layer * layer));
    },
  });
}

/** @deprecated Use {@link ShapeOptions}. */
export type HollowOption = ShapeOptions;
