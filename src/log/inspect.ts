import type { Vector3 } from "@minecraft/server";
import type { Author } from "../hands/change";
import { addTo, typeOfPrint } from "../hands/holdings";
import { flatMapInSteps, type Job } from "../runtime/job";
import { boundsOfCells } from "../world/read/cells";
import { typeOfName } from "./block-names";
import { type OpenPage, openPage, reaches } from "./filter";
import { blockAfter, blockBefore, deedAt, isRepaired, linesAt } from "./page";
import type { PageStore } from "./page-store";

/** Some items of one type. */
export interface ItemCount {
  typeId: string;
  amount: number;
}

/** One change by hand in one cell. */
export interface LoggedChange {
  author: Author;
  /** In milliseconds since 1970. */
  time: number;
  /** The `block` changed, or its `contents`, or it was `used` and may have changed in ways that scripts cannot read. */
  kind: "block" | "contents" | "used";
  byExplosion: boolean;
  /** The ids of the old and the new block's types. */
  before: string;
  after: string;
  /** The items that were taken out, or that the old block held. */
  took: ItemCount[];
  added: ItemCount[];
  /** A sign's old text is known. */
  hadText: boolean;
  repaired: boolean;
}

/** Counts items by type, most first. */
export function countsOf(items: Iterable<readonly [print: string, amount: number, slot?: number]>): ItemCount[] {
  const counts = new Map<string, number>();
  for (const [print, amount] of items) addTo(counts, typeOfPrint(print), amount);
  return [...counts].map(([typeId, amount]) => ({ typeId, amount })).sort((a, b) => b.amount - a.amount);
}

function describe({ author, page, times }: OpenPage, line: number): LoggedChange {
  const deed = deedAt(page, line);
  const { lost = [], added = [], text } = page.details?.[line] ?? {};
  return {
    author: { ...author },
    time: times[line],
    kind: deed === "contents" || deed === "used" ? deed : "block",
    byExplosion: deed === "explosion",
    before: typeOfName(blockBefore(page, line)),
    after: typeOfName(blockAfter(page, line)),
    took: countsOf(lost),
    added: countsOf(added),
    hadText: !!text,
    repaired: isRepaired(page, line),
  };
}

/** The newest changes in some cells, newest first. */
export function* changesIn(
  pages: PageStore,
  dimension: string,
  cells: readonly Vector3[],
  most: number,
): Job<LoggedChange[]> {
  const box = boundsOfCells(cells);
  const heads = yield* flatMapInSteps(pages.heads(), (head) => (reaches(head, dimension, box) ? [head] : []));
  let found: LoggedChange[] = [];
  for (const { key, last } of heads.sort((a, b) => b.last - a.last)) {
    if (found.length >= most && last < found.at(-1)!.time) break;
    yield 0.3;
    const page = pages.read(key);
    const lines = page ? cells.flatMap((cell) => linesAt(page, dimension, cell)).sort((a, b) => b - a) : [];
    if (lines.length === 0) continue;
    yield 4;
    const open = openPage(pages, key);
    if (open)
      found = [...found, ...lines.slice(0, most).map((line) => describe(open, line))]
        .sort((a, b) => b.time - a.time)
        .slice(0, most);
  }
  return found;
}
