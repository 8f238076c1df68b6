import { InputError } from "../input-error";
import { plus, type Vector } from "../vector";

/** The most cells in a build's box, which is also the most that one edit takes. */
export const MOST_CELLS = 16_777_216;
/** The longest side of a build. */
export const LONGEST_SIDE = 4096;
const MOST_KINDS = 0xffff;

/** The value of a cell that holds nothing, not even air, and so leaves the world as it is. */
export const EMPTY = 0;

/** A size as people write it. */
export function sizeText({ x, y, z }: Vector): string {
  return `${x} × ${y} × ${z}`;
}

/** A box of blocks. In `cells`, x changes fastest, then z, then y. */
export class Grid<Block> {
  /** Places in the palette. */
  readonly cells: Uint16Array;
  readonly palette: (Block | undefined)[] = [undefined];
  private readonly places = new Map<string, number>();

  /** Throws an {@link InputError} if the size is none, or past the limits. */
  constructor(readonly size: Vector) {
    const sides = [size.x, size.y, size.z];
    const stated = `Its size is ${sizeText(size)}`;
    if (!sides.every((side) => Number.isInteger(side) && side > 0))
      throw new InputError(`${stated}, so it holds nothing.`);
    if (size.x * size.y * size.z > MOST_CELLS) {
      throw new InputError(`${stated}, which is past the limit of ${MOST_CELLS.toLocaleString("en")} cells.`);
    }
    if (Math.max(...sides) > LONGEST_SIDE) {
      throw new InputError(`${stated}, which is past the limit of ${LONGEST_SIDE.toLocaleString("en")} blocks a side.`);
    }
    this.cells = new Uint16Array(size.x * size.y * size.z);
  }

  /** The place of a block in the palette, which gains it if it has none with that key. */
  intern(key: string, block: Block): number {
    const known = this.places.get(key);
    if (known !== undefined) return known;
    if (this.palette.length > MOST_KINDS) {
      throw new InputError(`It has more than the limit of ${MOST_KINDS.toLocaleString("en")} different blocks.`);
    }
    this.places.set(key, this.palette.length);
    return this.palette.push(block) - 1;
  }

  /** The index of the cell that holds a point, if that is in the box. */
  indexOf(point: Vector | undefined): number | undefined {
    if (!point) return undefined;
    const [{ x, y, z }, { size }] = [point, this];
    const isInside = x >= 0 && y >= 0 && z >= 0 && x < size.x && y < size.y && z < size.z;
    return isInside ? (Math.floor(y) * size.z + Math.floor(z)) * size.x + Math.floor(x) : undefined;
  }

  placeOf(index: number): Vector {
    const { x, z } = this.size;
    return { x: index % x, y: Math.floor(index / (x * z)), z: Math.floor(index / x) % z };
  }

  /** The index of the cell some way from another, if that is in the box. */
  beside(index: number, step: Vector): number | undefined {
    return this.indexOf(plus(this.placeOf(index), step));
  }

  blockAt(index: number | undefined): Block | undefined {
    return index === undefined ? undefined : this.palette[this.cells[index]];
  }

  /** How many cells hold each block of the palette. */
  counts(): Uint32Array {
    const counts = new Uint32Array(this.palette.length);
    for (let index = 0; index < this.cells.length; index++) counts[this.cells[index]]++;
    return counts;
  }

  /** Visits the cells whose block `select` gives something for, which is asked once for each block. */
  forEach<T>(select: (block: Block) => T | undefined, visit: (index: number, selected: T, block: Block) => void): void {
    const selected = this.palette.map((block) => block && select(block));
    if (selected.every((each) => each === undefined)) return;
    for (let index = 0; index < this.cells.length; index++) {
      const cell = this.cells[index];
      if (selected[cell] !== undefined) visit(index, selected[cell], this.palette[cell]!);
    }
  }
}
