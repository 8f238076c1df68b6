import type { PageHead } from "./page";

/** One author's pages, oldest first, and their size. */
interface Holding<Head> {
  readonly pages: readonly Head[];
  readonly size: number;
}

/** Digging that is newer than other work may take up this much of the log, or a full log would record none. */
const SHARE_OF_DIGGING = 1 / 4;

function oldestOf<Head extends PageHead>(holdings: readonly Holding<Head>[], dug: boolean): Head | undefined {
  const oldest = holdings.flatMap(({ pages }) => pages.find((head) => !!head.dug === dug) ?? []);
  return oldest.sort((a, b) => a.first - b.first)[0];
}

/**
 * The page to lose first: the oldest of those who have more than their share, and digging before other work. Half the log
 * is shared out equally. Whoever has more than the other half loses their own, so a flood of changes takes no more.
 */
export function nextToAgeOut<Head extends PageHead & { size: number }>(
  all: readonly Holding<Head>[],
  limit: number,
): Head | undefined {
  const holdings = all.filter(({ pages }) => pages.length > 0).sort((a, b) => b.size - a.size);
  const isFlooded = holdings[0]?.size > limit / 2;
  const losers = holdings.filter(({ size }, rank) => rank === 0 || (!isFlooded && size > limit / 2 / holdings.length));
  const [digging, other] = [oldestOf(losers, true), oldestOf(losers, false)];
  if (!digging || !other) return digging ?? other;
  let dug = 0;
  for (const { pages } of losers) for (const head of pages) if (head.dug) dug += head.size;
  return digging.first < other.first || dug > limit * SHARE_OF_DIGGING ? digging : other;
}
