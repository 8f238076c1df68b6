export interface Vec {
  x: number;
  y: number;
  z: number;
}

/** The cells from `min` to `max`, both included. */
export interface Box {
  min: Vec;
  max: Vec;
}

export const FACES = {
  down: { x: 0, y: -1, z: 0 },
  up: { x: 0, y: 1, z: 0 },
  north: { x: 0, y: 0, z: -1 },
  south: { x: 0, y: 0, z: 1 },
  west: { x: -1, y: 0, z: 0 },
  east: { x: 1, y: 0, z: 0 },
} as const;

export type Face = keyof typeof FACES;

export const ORIGIN: Vec = { x: 0, y: 0, z: 0 };
export const NEIGHBOURS: readonly Vec[] = Object.values(FACES);
export const SIDES: readonly Vec[] = [FACES.north, FACES.south, FACES.west, FACES.east];

/** The faces that the numbers of `facing_direction`, `direction` and `weirdo_direction` stand for. */
export const BY_FACING: readonly Face[] = ["down", "up", "north", "south", "west", "east"];
export const BY_DIRECTION: readonly Face[] = ["south", "west", "north", "east"];
export const BY_STAIR_DIRECTION: readonly Face[] = ["east", "west", "south", "north"];
export const BY_CORAL_DIRECTION: readonly Face[] = ["west", "east", "north", "south"];
/** The faces that the bits of `multi_face_direction_bits` stand for, lowest first. */
export const BY_FACE_BIT: readonly Face[] = ["down", "up", ...BY_DIRECTION];

export function plus(a: Vec, b: Vec, times = 1): Vec {
  return { x: a.x + b.x * times, y: a.y + b.y * times, z: a.z + b.z * times };
}

export function floored({ x, y, z }: Vec): Vec {
  return { x: Math.floor(x), y: Math.floor(y), z: Math.floor(z) };
}

export function keyOf({ x, y, z }: Vec): string {
  return `${x} ${y} ${z}`;
}

export function boxOf(a: Vec, b: Vec): Box {
  return {
    min: { x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), z: Math.min(a.z, b.z) },
    max: { x: Math.max(a.x, b.x), y: Math.max(a.y, b.y), z: Math.max(a.z, b.z) },
  };
}

export function boxAt(min: Vec, size: Vec): Box {
  return { min, max: { x: min.x + size.x - 1, y: min.y + size.y - 1, z: min.z + size.z - 1 } };
}

export function grown({ min, max }: Box): Box {
  const one = { x: 1, y: 1, z: 1 };
  return { min: plus(min, one, -1), max: plus(max, one) };
}

export function sizeOf({ min, max }: Box): Vec {
  return { x: max.x - min.x + 1, y: max.y - min.y + 1, z: max.z - min.z + 1 };
}

export function cellsIn(size: Vec): number {
  return size.x * size.y * size.z;
}

export function contains({ min, max }: Box, { x, y, z }: Vec): boolean {
  return x >= min.x && x <= max.x && y >= min.y && y <= max.y && z >= min.z && z <= max.z;
}

export function overlap(a: Box, b: Box): boolean {
  return (["x", "y", "z"] as const).every((axis) => a.min[axis] <= b.max[axis] && b.min[axis] <= a.max[axis]);
}

/** The index of a cell in a flat array over a box, where x changes fastest, then z, then y. */
export function indexIn(size: Vec, x: number, y: number, z: number): number {
  return (y * size.z + z) * size.x + x;
}

export function cellAt(size: Vec, index: number): Vec {
  return { x: index % size.x, y: Math.floor(index / (size.x * size.z)), z: Math.floor(index / size.x) % size.z };
}

/** The chunk columns that a box touches, as a box of chunk coordinates at y = 0. */
export function chunksOf({ min, max }: Box): Box {
  return { min: { x: min.x >> 4, y: 0, z: min.z >> 4 }, max: { x: max.x >> 4, y: 0, z: max.z >> 4 } };
}

export function* eachCell({ min, max }: Box): Generator<Vec> {
  for (let y = min.y; y <= max.y; y++) {
    for (let z = min.z; z <= max.z; z++) for (let x = min.x; x <= max.x; x++) yield { x, y, z };
  }
}

export function opposite(offset: Vec): Vec {
  return plus(ORIGIN, offset, -1);
}
