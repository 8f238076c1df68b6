import { STEPS } from "../faces";
import { plus, type Vector } from "../vector";
import { type Paint, paintOf, shade } from "./colours";
import { CUBE, type DrawnBlock, type Part, partsOf } from "./shapes";

/** Pixels are drawn this many times finer in each direction, and averaged. */
const OVERSAMPLING = 2;
const MARGIN = 16 * OVERSAMPLING;
/** A block's height on the screen, against half its width. */
const RISE = 1.2;
const LIGHT = { up: 1.04, south: 0.82, east: 0.64 };

type Side = keyof typeof LIGHT;

/** The two axes that run along each visible face. */
const ALONG: Record<Side, [Vector, Vector]> = {
  up: [STEPS.east, STEPS.south],
  south: [STEPS.east, STEPS.up],
  east: [STEPS.south, STEPS.up],
};

/** Red, green, blue and alpha for each pixel, row by row. */
export interface Picture {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** A particle, measured from the box's lowest corner. */
export interface Spark {
  at: Vector;
  colour: number;
}

/** The turf on the sides of a grass block, a hair in front of them. */
const FRINGE: Part = [0, 9, 0, 16.05, 16, 16.05];
const SPARK: Part = [-2, -2, -2, 2, 2, 2];

interface Look extends Paint {
  block: DrawnBlock;
  isSolid: boolean;
}

const OUTSIDE = -1;

/**
 * An isometric picture of a box, seen from above its south-east corner, on a transparent background. In `cells`, x
 * changes fastest, then z, then y. `blockOf` gives nothing for air.
 */
export function draw(
  size: Vector,
  cells: Uint16Array,
  blockOf: (cell: number) => DrawnBlock | undefined,
  pictureSide = 900,
  sparks: readonly Spark[] = [],
): Picture {
  const canvas = new Canvas(size, pictureSide);
  const cellOf = ({ x, y, z }: Vector): number =>
    x >= 0 && y >= 0 && z >= 0 && x < size.x && y < size.y && z < size.z
      ? cells[(y * size.z + z) * size.x + x]
      : OUTSIDE;
  const looks = new Map<number, Look | undefined>([[OUTSIDE, undefined]]);
  const lookOf = (cell: number): Look | undefined => {
    if (!looks.has(cell)) looks.set(cell, lookFor(blockOf(cell)));
    return looks.get(cell);
  };
  // Cells come from back to front, which is the order that translucent blocks need.
  cells.forEach((cell, index) => {
    const look = lookOf(cell);
    if (!look) return;
    const at = { x: index % size.x, y: Math.floor(index / (size.x * size.z)), z: Math.floor(index / size.x) % size.z };
    const beside = (side: string): number => cellOf(plus(at, STEPS[side]));
    for (const part of partsOf(look.block, (side) => lookOf(beside(side))?.block)) {
      for (const side of Object.keys(LIGHT) as Side[]) {
        if (part === CUBE && (beside(side) === cell || lookOf(beside(side))?.isSolid)) continue;
        const front = plus(at, STEPS[side]);
        const isBlocked = (axis: Vector, sign: number): boolean =>
          part === CUBE && lookOf(cellOf(plus(front, axis, sign)))?.isSolid === true;
        const shadows = ALONG[side].flatMap((axis) => [isBlocked(axis, -1), isBlocked(axis, 1)]);
        const grain = 0.97 + (((Math.imul(index + 1, 0x9e3779b1) >>> 13) % 16) / 16) * 0.06;
        canvas.face(
          at,
          part,
          side,
          shade(side === "up" ? look.top : look.side, LIGHT[side] * grain),
          look.opacity,
          shadows,
        );
        if (look.hasFringe && side !== "up") canvas.face(at, FRINGE, side, shade(look.top, LIGHT[side] * grain), 1, []);
      }
    }
  });
  for (const { at, colour } of sparks) {
    for (const side of Object.keys(LIGHT) as Side[]) canvas.face(at, SPARK, side, shade(colour, LIGHT[side]), 1, []);
  }
  return canvas.toPicture();
}

function lookFor(block: DrawnBlock | undefined): Look | undefined {
  if (!block) return undefined;
  const paint = paintOf(block.id);
  return { ...paint, block, isSolid: paint.opacity === 1 && partsOf(block, () => undefined)[0] === CUBE };
}

/** How much light is left at a distance from an edge that may meet a block. */
function shadow(isMet: boolean, distance: number): number {
  const nearness = 1 - distance;
  return isMet ? 1 - 0.3 * nearness * nearness * nearness : 1;
}

class Canvas {
  private readonly scale: number;
  private readonly width: number;
  private readonly height: number;
  /** Red, green, blue and alpha, with the colours already multiplied by the alpha. */
  private readonly pixels: Uint8ClampedArray;
  private readonly nearness: Float32Array;

  constructor(
    private readonly size: Vector,
    side: number,
  ) {
    const [across, down] = [size.x + size.z, (size.x + size.z) / 2 + size.y * RISE];
    this.scale = Math.min(40, Math.max(1, Math.floor(side / Math.max(across, down)))) * OVERSAMPLING;
    [this.width, this.height] = [across, down].map(
      (blocks) => Math.ceil((blocks * this.scale) / OVERSAMPLING) * OVERSAMPLING + 2 * MARGIN,
    );
    this.pixels = new Uint8ClampedArray(this.width * this.height * 4);
    this.nearness = new Float32Array(this.width * this.height).fill(-1);
  }

  /** Draws one face of a part. `shadows` marks the edges that meet a block: low and high on each axis of `ALONG`. */
  face(at: Vector, part: Part, side: Side, colour: number, opacity: number, shadows: boolean[]): void {
    const [x0, y0, z0, x1, y1, z1] = part.map((sixteenths) => sixteenths / 16);
    const corner = plus(at, {
      x: side === "east" ? x1 : x0,
      y: side === "up" ? y1 : y0,
      z: side === "south" ? z1 : z0,
    });
    const ends = ALONG[side].map(({ x, y, z }) =>
      plus(corner, { x: x * (x1 - x0), y: y * (y1 - y0), z: z * (z1 - z0) }),
    );
    const origin = this.project(corner);
    const [a, b] = ends.map((end) => plus(this.project(end), origin, -1));
    const area = a.x * b.y - a.y * b.x;
    const range = (axis: "x" | "y"): number[] => {
      const offsets = [0, a[axis], b[axis], a[axis] + b[axis]];
      return [Math.floor(origin[axis] + Math.min(...offsets)), Math.ceil(origin[axis] + Math.max(...offsets))];
    };
    const [[left, right], [top, bottom]] = [range("x"), range("y")];
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const dx = x + 0.501 - origin.x;
        const dy = y + 0.502 - origin.y;
        const u = (dx * b.y - dy * b.x) / area;
        const v = (dy * a.x - dx * a.y) / area;
        const pixel = y * this.width + x;
        const nearness = origin.z + u * a.z + v * b.z;
        if (u < 0 || u >= 1 || v < 0 || v >= 1 || nearness < this.nearness[pixel]) continue;
        this.nearness[pixel] = nearness;
        const outline = opacity === 1 && Math.min(u, 1 - u, v, 1 - v) < 0.035 ? 0.91 : 1;
        const light =
          outline *
          shadow(shadows[0], u) *
          shadow(shadows[1], 1 - u) *
          shadow(shadows[2], v) *
          shadow(shadows[3], 1 - v);
        for (let i = 0; i < 4; i++) {
          const value = i === 3 ? 255 : ((colour >> (16 - 8 * i)) & 255) * light;
          this.pixels[pixel * 4 + i] = value * opacity + this.pixels[pixel * 4 + i] * (1 - opacity);
        }
      }
    }
  }

  toPicture(): Picture {
    const [width, height] = [this.width / OVERSAMPLING, this.height / OVERSAMPLING];
    const pixels = new Uint8ClampedArray(width * height * 4);
    const sums = new Uint16Array(pixels.length);
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const target = (Math.floor(y / OVERSAMPLING) * width + Math.floor(x / OVERSAMPLING)) * 4;
        for (let i = 0; i < 4; i++) sums[target + i] += this.pixels[(y * this.width + x) * 4 + i];
      }
    }
    sums.forEach((sum, i) => {
      pixels[i] = Math.floor(i % 4 === 3 ? sum / OVERSAMPLING ** 2 : (sum * 255) / (sums[i | 3] || 1));
    });
    return { width, height, pixels };
  }

  /** Screen coordinates, with `z` growing towards the viewer. */
  private project({ x, y, z }: Vector): Vector {
    return {
      x: MARGIN + (x - z + this.size.z) * this.scale,
      y: MARGIN + ((x + z) / 2 + (this.size.y - y) * RISE) * this.scale,
      z: x + y + z,
    };
  }
}
