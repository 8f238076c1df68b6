import { type Box, cellAt, keyOf, plus, sizeOf, type Vec } from "./box";

/** The cells of a box that have a non-zero mark, in the order of `indexIn`. It is the cheap form of a large result. */
export interface Marked {
  box: Box;
  marks: Uint8Array;
}

/** Cells at the same distance keep their order. */
export function byDistance(cells: Vec[], from: Vec, first: "closest" | "farthest"): Vec[] {
  const squared = ({ x, y, z }: Vec): number => (x - from.x) ** 2 + (y - from.y) ** 2 + (z - from.z) ** 2;
  return [...cells].sort((a, b) => (first === "closest" ? squared(a) - squared(b) : squared(b) - squared(a)));
}

/** A set of cells without duplicates. */
export class CellList {
  private index: Map<string, Vec> | undefined;

  /** An array must already be free of duplicates. */
  constructor(private source: Vec[] | Marked = []) {}

  get size(): number {
    if (Array.isArray(this.source)) return this.source.length;
    const { marks } = this.source;
    let count = 0;
    for (let i = 0; i < marks.length; i++) if (marks[i]) count++;
    return count;
  }

  /** The array is never changed afterwards. */
  get cells(): Vec[] {
    if (Array.isArray(this.source)) return this.source;
    const { box, marks } = this.source;
    const size = sizeOf(box);
    const cells: Vec[] = [];
    for (let i = 0; i < marks.length; i++) if (marks[i]) cells.push(plus(box.min, cellAt(size, i)));
    return (this.source = cells);
  }

  get bounds(): Box | undefined {
    const { cells } = this;
    if (cells.length === 0) return undefined;
    const [min, max] = [{ ...cells[0] }, { ...cells[0] }];
    for (const { x, y, z } of cells) {
      min.x = Math.min(min.x, x);
      min.y = Math.min(min.y, y);
      min.z = Math.min(min.z, z);
      max.x = Math.max(max.x, x);
      max.y = Math.max(max.y, y);
      max.z = Math.max(max.z, z);
    }
    return { min, max };
  }

  has(cell: Vec): boolean {
    return this.byKey().has(keyOf(cell));
  }

  add(cells: Vec[]): void {
    const index = this.byKey();
    for (const cell of cells) index.set(keyOf(cell), cell);
    this.source = [...index.values()];
  }

  remove(cells: Vec[]): void {
    const index = this.byKey();
    for (const cell of cells) index.delete(keyOf(cell));
    this.source = [...index.values()];
  }

  private byKey(): Map<string, Vec> {
    return (this.index ??= new Map(this.cells.map((cell) => [keyOf(cell), cell])));
  }
}
