/** A value from -1 to 1 that is always the same for a point of the lattice. */
function valueAt(x: number, y: number, z: number): number {
  let hash = Math.imul(x, 0x27d4eb2d) ^ Math.imul(y + 7, 0x165667b1) ^ Math.imul(z + 1, 0x2545f491);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35) / 2 ** 31;
}

function layerAt(x: number, y: number, z: number, u: number, w: number): number {
  const near = valueAt(x, y, z) * (1 - u) + valueAt(x + 1, y, z) * u;
  return near + (valueAt(x, y, z + 1) * (1 - u) + valueAt(x + 1, y, z + 1) * u - near) * w;
}

function eased(share: number): number {
  return share * share * (3 - 2 * share);
}

/** Smooth noise from -1 to 1, whose hills are about one unit apart. It depends only on the place. */
export function noiseAt(x: number, y: number, z: number): number {
  const i = Math.floor(x);
  const j = Math.floor(y);
  const k = Math.floor(z);
  const u = eased(x - i);
  const w = eased(z - k);
  const low = layerAt(i, j, k, u, w);
  return y === j ? low : low + (layerAt(i, j + 1, k, u, w) - low) * eased(y - j);
}
