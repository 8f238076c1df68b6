import type { Vector3 } from "@minecraft/server";
import { isDependent } from "../../blocks/block-kinds";
import { type BoundingBox, BoundingBoxUtils, enclosing, inBox } from "../../geometry/bounding-box";
import type { Author } from "../../hands/change";
import type { Placed } from "../../hands/supports";
import { cellIndex } from "../../region/mask";
import { sectionKey, sectionOrigin } from "../../region/section";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { blockOfName } from "../block-names";
import { type Chooser, LINES_PER_STEP, type OpenPage, openPage, reaches } from "../filter";
import { blockAfter, cellOfLine, deedAt, dimensionAt, isRepaired } from "../page";
import type { PageStore, Shelved } from "../page-store";

/** A page has fewer changes than this. */
const MOST_LINES = 4096;

/** Someone's work that needs a neighbour, and that is not to be repaired. */
export interface Leaning extends Placed {
  readonly author: Author;
}

/** Where some chosen changes lie in one dimension. */
export interface Extent {
  bounds: BoundingBox;
  count: number;
  /** The time of the oldest. */
  since: number;
  readonly sections: Set<string>;
}

type Visit = (open: OpenPage, line: number, dimension: string, cell: Vector3) => void;

/** Goes through the changes of some pages that are not repaired. */
function* eachLine(pages: PageStore, heads: readonly Shelved[], visit: Visit): Job {
  for (const { key } of heads) {
    yield 2;
    const open = openPage(pages, key);
    for (let line = 0; open && line < open.times.length; line++) {
      if (line % LINES_PER_STEP === 0) yield 3;
      const dimension = dimensionAt(open.page, line);
      if (dimension && !isRepaired(open.page, line)) visit(open, line, dimension, cellOfLine(open.page, line));
    }
  }
}

/** Where the changes that a repair would take back lie, by the id of their dimension. */
export function* extentsOf(pages: PageStore, chooser: Chooser): Job<Map<string, Extent>> {
  const extents = new Map<string, Extent>();
  yield* eachLine(pages, yield* chooser.heads(pages), (open, line, dimension, cell) => {
    if (deedAt(open.page, line) === "used" || !chooser.has(open, line, dimension, cell)) return;
    let extent = extents.get(dimension);
    if (!extent)
      extents.set(
        dimension,
        (extent = { bounds: { min: cell, max: cell }, count: 0, since: Infinity, sections: new Set() }),
      );
    if (!inBox(extent.bounds, cell)) extent.bounds = enclosing(extent.bounds, { min: cell, max: cell })!;
    extent.since = Math.min(extent.since, open.times[line]);
    extent.sections.add(sectionKey(cell));
    extent.count++;
  });
  return extents;
}

/** One change of a {@link Gathering}. */
export interface Line {
  readonly open: OpenPage;
  readonly line: number;
  readonly isChosen: boolean;
}

/** All that the log has on the sections of a repair, from its oldest change on. */
export class Gathering {
  /** The changes of each section, as numbers that say their page and their line, and whether they are chosen. */
  readonly sections = new Map<string, { origin: Vector3; numbers: number[] }>();
  readonly leaning: Leaning[] = [];
  private readonly open: OpenPage[] = [];

  *read(pages: PageStore, chooser: Chooser, dimension: string, { bounds, since, sections }: Extent): Job {
    const around = BoundingBoxUtils.dilate(bounds, { x: 1, y: 1, z: 1 });
    const heads = yield* flatMapInSteps(pages.heads(), (head) =>
      head.last >= since && reaches(head, dimension, around) ? [head] : [],
    );
    yield* eachLine(pages, heads, (open, line, own, cell) => {
      if (own !== dimension || open.times[line] < since || !inBox(around, cell)) return;
      const key = sectionKey(cell);
      const isChosen = sections.has(key) && inBox(bounds, cell) && chooser.has(open, line, dimension, cell);
      const spec = isChosen ? undefined : blockOfName(blockAfter(open.page, line))?.spec;
      if (spec && (spec.falls || isDependent(spec))) this.leaning.push({ cell, spec, author: open.author });
      if (!sections.has(key)) return;
      if (this.open.at(-1) !== open) this.open.push(open);
      if (!this.sections.has(key)) this.sections.set(key, { origin: sectionOrigin(cell), numbers: [] });
      this.sections.get(key)!.numbers.push(2 * ((this.open.length - 1) * MOST_LINES + line) + (isChosen ? 1 : 0));
    });
  }

  /** Sorts the changes of a section by the index of their cell. Cells that have no chosen one are left out. */
  *cellsOf(numbers: readonly number[]): Job<Map<number, number[]>> {
    const cells = new Map<number, number[]>();
    for (const wanted of [1, 0]) {
      for (let at = 0; at < numbers.length; at++) {
        if (at % (2 * LINES_PER_STEP) === 0) yield 3;
        if (numbers[at] % 2 !== wanted) continue;
        const { open, line } = this.lineOf(numbers[at]);
        const index = cellIndex(cellOfLine(open.page, line));
        if (!cells.get(index)?.push(numbers[at]) && wanted) cells.set(index, [numbers[at]]);
      }
    }
    return cells;
  }

  /** Some changes, newest first. */
  linesOf(numbers: readonly number[]): Line[] {
    const lines = numbers.map((number) => this.lineOf(number));
    return lines.length < 2
      ? lines
      : lines.sort((a, b) => b.open.times[b.line] - a.open.times[a.line] || b.line - a.line);
  }

  private lineOf(number: number): Line {
    const place = number >> 1;
    return { open: this.open[Math.floor(place / MOST_LINES)], line: place % MOST_LINES, isChosen: number % 2 === 1 };
  }
}
