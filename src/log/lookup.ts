import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, enclosing, inBox, overlapOf } from "../geometry/bounding-box";
import type { Author } from "../hands/change";
import { addTo } from "../hands/holdings";
import { isVacant } from "../hands/likeness";
import type { Job, Progress } from "../runtime/job";
import { blockOfName } from "./block-names";
import { type Chooser, LINES_PER_STEP, type OpenPage, openPage } from "./filter";
import { countsOf, type ItemCount } from "./inspect";
import { blockAfter, blockBefore, cellOfLine, deedAt, dimensionAt, isRepaired } from "./page";
import type { PageStore } from "./page-store";

/** What one author has done by hand in one place, and no repair has taken back. */
export interface WorkSummary {
  author: Author;
  /** The id of its dimension. */
  dimension: string;
  bounds: BoundingBox;
  /** The cell and the time of the newest change. */
  near: Vector3;
  time: number;
  /** How many blocks were broken, placed, and changed or used in any other way. */
  broke: number;
  placed: number;
  changed: number;
  /** The items taken from containers or spilled from broken ones, and those put in. */
  took: ItemCount[];
  added: ItemCount[];
}

/** Work is first gathered in squares of this many blocks, and those that lie within some blocks are then joined. */
const SQUARE_SHIFT = 6;
const JOINING = { x: 8, y: 1024, z: 8 };

type Gathered = Omit<WorkSummary, "took" | "added"> & { took: Map<string, number>; added: Map<string, number> };

function squareKey(authorId: string, dimension: string, x: number, z: number): string {
  return `${x} ${z} ${dimension} ${authorId}`;
}

function count(work: Gathered, { page, times }: OpenPage, line: number, cell: Vector3): void {
  const deed = deedAt(page, line);
  if (!inBox(work.bounds, cell)) work.bounds = enclosing(work.bounds, { min: cell, max: cell })!;
  if (times[line] >= work.time) {
    work.time = times[line];
    work.near = cell;
  }
  const detail = page.details?.[line];
  for (const [print, amount] of detail?.lost ?? []) addTo(work.took, print, amount);
  for (const [print, amount] of detail?.added ?? []) addTo(work.added, print, amount);
  if (deed === "contents" || deed === "used") return void (work.changed += deed === "used" || detail?.text ? 1 : 0);
  const [before, after] = [blockOfName(blockBefore(page, line))?.spec, blockOfName(blockAfter(page, line))?.spec];
  if (after && (isVacant(after) || (after.open && before && !before.open))) work.broke++;
  else if (before?.replaceable && before.id !== after?.id) work.placed++;
  else work.changed++;
}

function join(work: Gathered, other: Gathered): void {
  work.bounds = enclosing(work.bounds, other.bounds)!;
  if (other.time > work.time) Object.assign(work, { time: other.time, near: other.near });
  for (const field of ["broke", "placed", "changed"] as const) work[field] += other[field];
  for (const field of ["took", "added"] as const)
    other[field].forEach((amount, print) => addTo(work[field], print, amount));
}

function* joinSquares(squares: Map<string, Gathered>): Job<WorkSummary[]> {
  const joined: WorkSummary[] = [];
  for (const [key, work] of squares) {
    squares.delete(key);
    const parts = [{ ...work }];
    for (const { near, bounds } of parts) {
      yield 0.2;
      for (let side = 0; side < 9; side++) {
        const [x, z] = [(near.x >> SQUARE_SHIFT) + (side % 3) - 1, (near.z >> SQUARE_SHIFT) + Math.floor(side / 3) - 1];
        const beside = squareKey(work.author.id, work.dimension, x, z);
        const other = squares.get(beside);
        if (!other || !overlapOf(BoundingBoxUtils.dilate(bounds, JOINING), other.bounds)) continue;
        squares.delete(beside);
        parts.push(other);
        join(work, other);
      }
    }
    joined.push({ ...work, took: countsOf(work.took), added: countsOf(work.added) });
  }
  return joined;
}

/** Sums up some changes by author and place, newest first. */
export function* sumUp(pages: PageStore, chooser: Chooser, progress: Progress): Job<WorkSummary[]> {
  const squares = new Map<string, Gathered>();
  const heads = yield* chooser.heads(pages);
  progress.total = heads.length;
  for (const { key } of heads) {
    yield 2;
    progress.done++;
    const open = openPage(pages, key);
    for (let line = 0; open && line < open.times.length; line++) {
      if (line % LINES_PER_STEP === 0) yield 3;
      const { page, author } = open;
      const dimension = dimensionAt(page, line);
      const cell = dimension && !isRepaired(page, line) && cellOfLine(page, line);
      if (!cell || !chooser.has(open, line, dimension, cell)) continue;
      const square = squareKey(author.id, dimension, cell.x >> SQUARE_SHIFT, cell.z >> SQUARE_SHIFT);
      let work = squares.get(square);
      if (!work) {
        const nothing = { time: 0, broke: 0, placed: 0, changed: 0, took: new Map(), added: new Map() };
        squares.set(square, (work = { author, dimension, near: cell, bounds: { min: cell, max: cell }, ...nothing }));
      }
      count(work, open, line, cell);
    }
  }
  return (yield* joinSquares(squares)).sort((a, b) => b.time - a.time);
}
