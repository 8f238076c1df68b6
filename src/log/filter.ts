import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { type BoundingBox, inBox, overlapOf } from "../geometry/bounding-box";
import { remember } from "../geometry/remember";
import type { Author } from "../hands/change";
import { type Area, toShape } from "../region/area";
import { cellTest, FULL_MASK, maskBounds } from "../region/mask";
import { sectionKey, sectionOrigin } from "../region/section";
import type { Shape } from "../region/shape";
import { flatMapInSteps, type Job } from "../runtime/job";
import { unionOf } from "../world/snapshots/piece";
import { boxOfPageArea, deedAt, type Page, type PageHead, timesOf } from "./page";
import type { PageStore, Shelved } from "./page-store";

/** Which changes by hand are meant. Each field that is given narrows them down. */
export interface LogFilter {
  /** The id of their author. That of an explosion which is no player's is its entity's type, or `minecraft:explosion`. */
  whose?: string;
  /** Only what explosions did. */
  explosions?: boolean;
  /** Only those at or after this time, in milliseconds since 1970. */
  since?: number;
  within?: { dimension: Dimension; shape: Area };
}

/** A page that has been read. */
export interface OpenPage {
  readonly key: string;
  readonly author: Author;
  readonly page: Page;
  readonly times: Float64Array;
}

/** How many changes one step goes through. */
export const LINES_PER_STEP = 128;

/** Whether a page may have changes in a box. */
export function reaches({ areas }: PageHead, dimension: string, box: BoundingBox): boolean {
  return areas.some((area) => area[0] === dimension && overlapOf(boxOfPageArea(area), box));
}

/** Reads a page, unless it has aged out or cannot be read. */
export function openPage(pages: PageStore, key: string): OpenPage | undefined {
  const page = pages.read(key);
  return page && { key, page, author: { id: page.by[0], name: page.by[1] }, times: timesOf(page) };
}

/** A filter, ready to test changes. */
export class Chooser {
  readonly since: number;
  private readonly place?: { dimension: string; shape: Shape };
  /** The cells of its shape in each section that has been asked about. */
  private readonly tests = new Map<string, (cell: Vector3) => boolean>();

  constructor(readonly filter: LogFilter) {
    const { since = 0, within } = filter;
    if (!Number.isFinite(since)) throw new RangeError(`since must be a time in milliseconds, not ${since}.`);
    this.since = since;
    this.place = within && { dimension: within.dimension.id, shape: toShape(within.shape) };
  }

  /** The pages that may have some of its changes. */
  *heads(pages: PageStore): Job<Shelved[]> {
    const { place, since } = this;
    const isThere = (head: PageHead): boolean =>
      !place || (!!place.shape.bounds && reaches(head, place.dimension, place.shape.bounds));
    return yield* flatMapInSteps(pages.heads(this.filter.whose), (head) =>
      head.last >= since && isThere(head) ? [head] : [],
    );
  }

  /** Whether a change is meant, repaired or not. */
  has({ author, page, times }: OpenPage, line: number, dimension: string, cell: Vector3): boolean {
    const { whose, explosions } = this.filter;
    if ((whose !== undefined && author.id !== whose) || times[line] < this.since) return false;
    return (!explosions || deedAt(page, line) === "explosion") && (!this.place || this.isInside(dimension, cell));
  }

  private isInside(dimension: string, cell: Vector3): boolean {
    const { shape } = this.place!;
    if (dimension !== this.place!.dimension || !shape.bounds || !inBox(shape.bounds, cell)) return false;
    if (shape.isBox) return true;
    const key = sectionKey(cell);
    if (!this.tests.has(key)) {
      const origin = sectionOrigin(cell);
      const parts = [...shape.sections(maskBounds(origin, FULL_MASK))].filter((part) =>
        Vector3Utils.equals(part.origin, origin),
      );
      remember(this.tests, key, cellTest(origin, unionOf(parts)), 512);
    }
    return this.tests.get(key)!(cell);
  }
}
