import { type Box, indexIn, sizeOf, type Vec } from "./box";
import { type Slots } from "./items";
import { AIR, type Cell, permutationOf, STONE } from "./palette";

/** What a block entity holds. It is never changed, only replaced, and a block with nothing in it has none. */
export interface BlockData {
  readonly items?: Slots;
  readonly frontText?: string;
  readonly backText?: string;
  /** The JSON of a side's text, if a script set it as a `RawMessage`. */
  readonly frontRawText?: string;
  readonly backRawText?: string;
  readonly frontDye?: string;
  readonly backDye?: string;
  readonly waxed?: boolean;
  /** The rest of its NBT, for a block read from a file. */
  readonly extra?: string;
}

/** Drops the empty fields, so that equal contents are equal data. */
export function tidy(data: BlockData): BlockData | undefined {
  const fields = Object.entries(data).filter(([, v]) => (typeof v === "object" ? Object.keys(v).length > 0 : v));
  return fields.length > 0 ? Object.fromEntries(fields) : undefined;
}

/** A cube of 16 cells a side. */
export interface Section {
  /** The cube's lowest corner. */
  readonly origin: Vec;
  /** One cell for a cube that is all the same. */
  cells: Uint16Array | Cell;
  data: Map<number, BlockData> | undefined;
  /** False only if physics has nothing to do here. */
  mayBeFragile: boolean;
  /** Set once a save refers to it. It is then copied before a write. */
  shared: boolean;
}

export const SECTION_CELLS = 4096;
const GROUND_TOP = 63;

function sectionKey(x: number, y: number, z: number): number {
  return ((x >> 4) * 2 ** 23 + (z >> 4)) * 64 + (y >> 4);
}

function offsetOf(x: number, y: number, z: number): number {
  return ((y & 15) << 8) | ((z & 15) << 4) | (x & 15);
}

/** The blocks of one dimension, without physics. Only sections that have been written are stored. */
export class BlockStore {
  private sections = new Map<number, Section>();

  /** `maxY` is the first height outside the world. */
  constructor(
    readonly minY: number,
    readonly maxY: number,
  ) {}

  hasHeight(y: number): boolean {
    return y >= this.minY && y < this.maxY;
  }

  get(x: number, y: number, z: number): Cell {
    if (!this.hasHeight(y)) return AIR;
    const cells = this.sections.get(sectionKey(x, y, z))?.cells ?? (y <= GROUND_TOP ? STONE : AIR);
    return typeof cells === "number" ? cells : cells[offsetOf(x, y, z)];
  }

  at({ x, y, z }: Vec): Cell {
    return this.get(x, y, z);
  }

  dataAt({ x, y, z }: Vec): BlockData | undefined {
    return this.sections.get(sectionKey(x, y, z))?.data?.get(offsetOf(x, y, z));
  }

  /** Writes a cell and its data. Heights outside the world are ignored. */
  set(x: number, y: number, z: number, cell: Cell, data?: BlockData): void {
    if (!this.hasHeight(y)) return;
    const section = this.writable(x, y, z);
    const offset = offsetOf(x, y, z);
    if (data) (section.data ??= new Map()).set(offset, data);
    else section.data?.delete(offset);
    if (section.cells === cell) return;
    if (typeof section.cells === "number") section.cells = new Uint16Array(SECTION_CELLS).fill(section.cells);
    section.cells[offset] = cell;
    section.mayBeFragile ||= permutationOf(cell).isFragile;
  }

  put({ x, y, z }: Vec, cell: Cell, data?: BlockData): void {
    this.set(x, y, z, cell, data);
  }

  fill(box: Box, cell: Cell): void {
    for (const part of this.parts(box)) {
      const { min, max } = part;
      const size = sizeOf(part);
      const section = this.writable(min.x, min.y, min.z);
      section.mayBeFragile ||= permutationOf(cell).isFragile;
      if (size.x * size.y * size.z === SECTION_CELLS) {
        Object.assign(section, { cells: cell, data: undefined });
        continue;
      }
      if (typeof section.cells === "number") section.cells = new Uint16Array(SECTION_CELLS).fill(section.cells);
      for (let y = min.y; y <= max.y; y++) {
        for (let z = min.z; z <= max.z; z++) {
          const start = offsetOf(min.x, y, z);
          section.cells.fill(cell, start, start + size.x);
          for (let i = 0; section.data && i < size.x; i++) section.data.delete(start + i);
        }
      }
    }
  }

  /** The cells of a box, in the order of `indexIn`. Heights outside the world read as air. */
  read(box: Box): Uint16Array {
    const size = sizeOf(box);
    const result = new Uint16Array(size.x * size.y * size.z).fill(AIR);
    for (const { min, max } of this.parts(box)) {
      const cells = this.sections.get(sectionKey(min.x, min.y, min.z))?.cells ?? this.at(min);
      const length = max.x - min.x + 1;
      for (let y = min.y; y <= max.y && cells !== AIR; y++) {
        for (let z = min.z; z <= max.z; z++) {
          const to = indexIn(size, min.x - box.min.x, y - box.min.y, z - box.min.z);
          const from = offsetOf(min.x, y, z);
          if (typeof cells === "number") for (let i = 0; i < length; i++) result[to + i] = cells;
          else for (let i = 0; i < length; i++) result[to + i] = cells[from + i];
        }
      }
    }
    return result;
  }

  /** The block data in a box, by the indexes of `read`. */
  readData(box: Box): Map<number, BlockData> {
    const size = sizeOf(box);
    const result = new Map<number, BlockData>();
    for (const { min, max } of this.parts(box)) {
      for (const [offset, data] of this.sections.get(sectionKey(min.x, min.y, min.z))?.data ?? []) {
        const [x, y, z] = [
          (min.x & ~15) + (offset & 15),
          (min.y & ~15) + (offset >> 8),
          (min.z & ~15) + ((offset >> 4) & 15),
        ];
        if (x < min.x || x > max.x || y < min.y || y > max.y || z < min.z || z > max.z) continue;
        result.set(indexIn(size, x - box.min.x, y - box.min.y, z - box.min.z), data);
      }
    }
    return result;
  }

  /** The cells of a box that physics can move or break. */
  *fragileCells(box: Box): Generator<Vec> {
    for (const { min, max } of this.parts(box)) {
      const section = this.sections.get(sectionKey(min.x, min.y, min.z));
      if (!section?.mayBeFragile) continue;
      for (let y = min.y; y <= max.y; y++) {
        for (let z = min.z; z <= max.z; z++) {
          for (let x = min.x; x <= max.x; x++) {
            const { cells } = section;
            if (permutationOf(typeof cells === "number" ? cells : cells[offsetOf(x, y, z)]).isFragile)
              yield { x, y, z };
          }
        }
      }
    }
  }

  /** The sections as they are now. Later writes do not reach them. */
  save(): Section[] {
    for (const section of this.sections.values()) section.shared = true;
    return [...this.sections.values()];
  }

  load(sections: Section[]): void {
    this.sections = new Map(sections.map((s) => [sectionKey(s.origin.x, s.origin.y, s.origin.z), s]));
  }

  /** A box cut at the borders of sections, and clipped to the world's height. */
  *parts({ min, max }: Box): Generator<Box> {
    const top = Math.min(max.y, this.maxY - 1);
    for (let y = Math.max(min.y, this.minY); y <= top; y = (y | 15) + 1) {
      for (let z = min.z; z <= max.z; z = (z | 15) + 1) {
        for (let x = min.x; x <= max.x; x = (x | 15) + 1) {
          yield {
            min: { x, y, z },
            max: { x: Math.min(max.x, x | 15), y: Math.min(top, y | 15), z: Math.min(max.z, z | 15) },
          };
        }
      }
    }
  }

  private writable(x: number, y: number, z: number): Section {
    const key = sectionKey(x, y, z);
    const old = this.sections.get(key);
    if (old && !old.shared) return old;
    const cells = old?.cells ?? this.get(x, y, z);
    const section = {
      origin: { x: x & ~15, y: y & ~15, z: z & ~15 },
      cells: typeof cells === "number" ? cells : cells.slice(),
      data: old?.data && new Map(old.data),
      mayBeFragile: old?.mayBeFragile ?? false,
      shared: false,
    };
    this.sections.set(key, section);
    return section;
  }
}
