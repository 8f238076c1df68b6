import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../../geometry/bounding-box";
import { type Face, faceOffset } from "../../geometry/face";
import { cellIndex, COLUMN_LAYERS, indexesOf, indexIn, type Mask, maskOfIndexes } from "../../region/mask";
import { type Section, sectionKey, sectionOrigin } from "../../region/section";

const BATCH = 128;
const offsets: Partial<Record<Face, Vector3>> = {};

/** The cell across a face. It skips the checks of `CellUtils.side`, which would cost more than all else here. */
export function across({ x, y, z }: Vector3, face: Face): Vector3 {
  const offset = (offsets[face] ??= faceOffset(face));
  return { x: x + offset.x, y: y + offset.y, z: z + offset.z };
}

/** The bounds of at least one cell. */
export function boundsOfCells(cells: readonly Vector3[]): BoundingBox {
  const min = { x: cells[0].x, y: cells[0].y, z: cells[0].z };
  const max = { ...min };
  for (let index = 1; index < cells.length; index++) {
    const { x, y, z } = cells[index];
    if (x < min.x) min.x = x;
    else if (x > max.x) max.x = x;
    if (y < min.y) min.y = y;
    else if (y > max.y) max.y = y;
    if (z < min.z) min.z = z;
    else if (z > max.z) max.z = z;
  }
  return { min, max };
}

/** The cell of the column at `origin` that is nearest to any cell. */
export function nearestIn(origin: Vector3, { x, y, z }: Vector3): Vector3 {
  const along = (value: number, low: number, high: number): number => (value < low ? low : value > high ? high : value);
  return {
    x: along(x, origin.x, origin.x + 15),
    y: along(y, origin.y, origin.y + COLUMN_LAYERS - 1),
    z: along(z, origin.z, origin.z + 15),
  };
}

/** A key for a cell in a map. */
export function cellKey({ x, y, z }: Vector3): string {
  return `${x} ${y} ${z}`;
}

/** Gives keys that cost less than {@link cellKey}, for cells within 500 blocks of one. */
export function nearKeys(near: Vector3): (cell: Vector3) => number {
  const [x0, y0, z0] = [near.x - 512, near.y - 512, near.z - 512];
  return ({ x, y, z }) => ((x - x0) * 1024 + z - z0) * 1024 + y - y0;
}

/** By how much such a key differs from those of its six neighbours. */
export const NEAR_KEY_STEPS = [1, -1, 1024, -1024, 1_048_576, -1_048_576];

/** The origin of the same cells, some layers higher. */
export function raised({ x, y, z }: Vector3, layers: number): Vector3 {
  return { x, y: y + layers, z };
}

/** Cuts cells that must be handled one by one into as many as suit a step. */
export function* inBatches(mask: Mask, size = BATCH): Generator<Mask, void, void> {
  const indexes = mask ? indexesOf(mask) : [];
  for (let start = 0; start < indexes.length; start += size) yield maskOfIndexes(indexes.slice(start, start + size));
}

/** Cells, section by section. */
export function bySection(cells: readonly Vector3[]): Section[] {
  if (cells.length === 0) return [];
  const groups = new Map<string, { origin: Vector3; indexes: number[] }>();
  for (let at = 0; at < cells.length; at++) {
    const cell = cells[at];
    const key = sectionKey(cell);
    let group = groups.get(key);
    if (!group) groups.set(key, (group = { origin: sectionOrigin(cell), indexes: [] }));
    group.indexes.push(cellIndex(cell));
  }
  return [...groups.values()].map(({ origin, indexes }) => ({ origin, mask: maskOfIndexes(indexes) }));
}

/** The mask of some cells of the section at `origin`. */
export function maskOfCells(origin: Vector3, cells: readonly Vector3[]): Mask {
  return maskOfIndexes(cells.map((cell) => indexIn(origin, cell)));
}
