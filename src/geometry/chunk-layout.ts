import { Vector3Utils } from "@minecraft/math";
import type { Vector3, VectorXZ } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, toBox } from "./bounding-box";
import { toCell } from "./cell";
import { type Face, faceOffset, type HorizontalFace } from "./face";
import type { HeightRange } from "./height-range";
import { VectorMath } from "./vector";

/** The number of blocks along each side of a chunk, and along each edge of a section. */
export const CHUNK_SIZE = 16;

// A packed section is a 53-bit integer, the most that a number holds exactly. Each field is offset to start at zero,
// and a packed chunk is the lower two fields alone:
//
//   | y: 9 bits | z: 22 bits | x: 22 bits |
const COLUMNS = 0x400000;
const LAYERS = 0x200;

function level(chunk: VectorXZ, name: string = "chunk"): Vector3 {
  return toCell({ x: chunk?.x, y: 0, z: chunk?.z }, name);
}

function column({ x, z }: Vector3): VectorXZ {
  return { x, z };
}

function checkIndex(index: number, count: number): void {
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    throw new RangeError(`index must be a whole number from 0 to ${count - 1}, but it is ${index}.`);
  }
}

/** Conversions between blocks, chunks (columns of 16 by 16 blocks) and sections (cubes of 16 blocks a side). */
export class ChunkLayout {
  private constructor() {}

  /** The valid section coordinates, which cover blocks to ±33,554,432 horizontally and ±4,096 vertically. */
  static space(): BoundingBox {
    return {
      min: { x: -COLUMNS / 2, y: -LAYERS / 2, z: -COLUMNS / 2 },
      max: { x: COLUMNS / 2 - 1, y: LAYERS / 2 - 1, z: COLUMNS / 2 - 1 },
    };
  }

  /** The chunk that holds a position. */
  static chunkOf(location: Vector3): VectorXZ {
    return column(ChunkLayout.sectionOf(location));
  }

  /** The section that holds a position. */
  static sectionOf(location: Vector3): Vector3 {
    return VectorMath.floorDivide(toCell(location), CHUNK_SIZE);
  }

  /** A position's cell within its section, from 0 to 15 on each axis. */
  static localOf(location: Vector3): Vector3 {
    return VectorMath.modulo(toCell(location), CHUNK_SIZE);
  }

  /** The world's cell for a cell within a section, which by default is its lowest corner. */
  static toWorld(section: Vector3, local: Vector3 = { x: 0, y: 0, z: 0 }): Vector3 {
    return Vector3Utils.add(Vector3Utils.scale(toCell(section, "section"), CHUNK_SIZE), toCell(local, "local"));
  }

  /** The blocks of a section. */
  static sectionBox(section: Vector3): BoundingBox {
    return { min: ChunkLayout.toWorld(section), max: ChunkLayout.toWorld(section, { x: 15, y: 15, z: 15 }) };
  }

  /** The blocks of a chunk, over a dimension's whole height. */
  static chunkBox(chunk: VectorXZ, range: HeightRange): BoundingBox {
    const { min, max } = ChunkLayout.sectionBox(level(chunk));
    return { min: { ...min, y: range.min }, max: { ...max, y: range.max - 1 } };
  }

  /** The chunks that a box of blocks reaches into, x changing fastest. */
  static chunksIn(box: BoundingBox): IterableIterator<VectorXZ> {
    const { min, max } = toBox(box);
    return chunksBetween(ChunkLayout.chunkOf(min), ChunkLayout.chunkOf(max));
  }

  /** Whether two positions lie in the same chunk. */
  static sameChunk(a: Vector3, b: Vector3): boolean {
    return ChunkLayout.isInChunk(a, ChunkLayout.chunkOf(b));
  }

  /** Whether a position lies in a chunk. */
  static isInChunk(location: Vector3, chunk: VectorXZ): boolean {
    return Vector3Utils.equals(level(ChunkLayout.chunkOf(location)), level(chunk));
  }

  /** Whether a position lies in a section. */
  static isInSection(location: Vector3, section: Vector3): boolean {
    return Vector3Utils.equals(ChunkLayout.sectionOf(location), toCell(section, "section"));
  }

  /** Whether coordinates name a cell within a section, that is, lie from 0 to 15. */
  static isLocal(local: Vector3): boolean {
    return ChunkLayout.isInSection(local, { x: 0, y: 0, z: 0 });
  }

  /** Whether a chunk lies in the valid space. */
  static isValidChunk(chunk: VectorXZ): boolean {
    return ChunkLayout.isValidSection(level(chunk));
  }

  /** Whether a section lies in the valid space and, if a height range is given, has a layer in it. */
  static isValidSection(section: Vector3, range?: HeightRange): boolean {
    const { min, max } = ChunkLayout.sectionBox(section);
    if (range && (max.y < range.min || min.y >= range.max)) return false;
    return BoundingBoxUtils.isInside(ChunkLayout.space(), section);
  }

  /** The chunk reached by taking a step or an offset `times` times, or undefined if it is not valid. */
  static moveChunk(chunk: VectorXZ, by: HorizontalFace | VectorXZ, times: number = 1): VectorXZ | undefined {
    const moved = ChunkLayout.moveSection(level(chunk), typeof by === "string" ? by : level(by, "by"), times);
    return moved && column(moved);
  }

  /** The section reached by taking a step or an offset `times` times, or undefined if it is not valid. */
  static moveSection(section: Vector3, by: Face | Vector3, times: number = 1): Vector3 | undefined {
    const step = typeof by === "string" ? faceOffset(by) : toCell(by, "by");
    const moved = Vector3Utils.add(toCell(section, "section"), Vector3Utils.scale(step, Math.floor(times)));
    return ChunkLayout.isValidSection(moved) ? moved : undefined;
  }

  /** A valid chunk as one number, for the keys of a `Map`. */
  static packChunk(chunk: VectorXZ): number {
    return ChunkLayout.packSection(level(chunk)) % (COLUMNS * COLUMNS);
  }

  /** The chunk that {@link ChunkLayout.packChunk} packed. */
  static unpackChunk(index: number): VectorXZ {
    checkIndex(index, COLUMNS * COLUMNS);
    return column(ChunkLayout.unpackSection(index));
  }

  /** A valid section as one number, for the keys of a `Map`. */
  static packSection(section: Vector3): number {
    const { x, y, z } = toCell(section, "section");
    if (!ChunkLayout.isValidSection(section)) throw new RangeError(`Section ${x}, ${y}, ${z} lies outside the world.`);
    return ((y + LAYERS / 2) * COLUMNS + (z + COLUMNS / 2)) * COLUMNS + (x + COLUMNS / 2);
  }

  /** The section that {@link ChunkLayout.packSection} packed. */
  static unpackSection(index: number): Vector3 {
    checkIndex(index, LAYERS * COLUMNS * COLUMNS);
    return {
      x: (index % COLUMNS) - COLUMNS / 2,
      y: Math.floor(index / (COLUMNS * COLUMNS)) - LAYERS / 2,
      z: (Math.floor(index / COLUMNS) % COLUMNS) - COLUMNS / 2,
    };
  }

  /** A position's cell within its section as a number from 0 to 4,095, x changing fastest, then z, then y. */
  static packLocal(location: Vector3): number {
    const { x, y, z } = ChunkLayout.localOf(location);
    return (y << 8) | (z << 4) | x;
  }

  /** The cell within a section that {@link ChunkLayout.packLocal} packed. */
  static unpackLocal(index: number): Vector3 {
    checkIndex(index, CHUNK_SIZE ** 3);
    return { x: index & 15, y: index >> 8, z: (index >> 4) & 15 };
  }
}

function* chunksBetween(low: VectorXZ, high: VectorXZ): IterableIterator<VectorXZ> {
  for (let z = low.z; z <= high.z; z++) for (let x = low.x; x <= high.x; x++) yield { x, z };
}
