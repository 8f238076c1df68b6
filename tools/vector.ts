/** A place or a size, in blocks. */
export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** The first three of some numbers, if there are that many. */
export function vectorOf(numbers: ArrayLike<number>): Vector | undefined {
  return numbers.length >= 3 ? { x: numbers[0], y: numbers[1], z: numbers[2] } : undefined;
}

/** A vector with each part worked out from its axis. */
export function byAxis(part: (axis: keyof Vector) => number): Vector {
  return { x: part("x"), y: part("y"), z: part("z") };
}

/** One vector and some multiple of another. */
export function plus(a: Vector, b: Vector, times = 1): Vector {
  return { x: a.x + b.x * times, y: a.y + b.y * times, z: a.z + b.z * times };
}
