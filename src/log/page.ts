import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import type { Author } from "../hands/change";
import type { SignText } from "../hands/holdings";
import type { SavedSource } from "../world/snapshots/piece-codec";

/*
 * The log is a set of *pages*. Each has some hundreds of one author's changes, oldest first, as three texts: six letters
 * for a change's cell, three for what happened, and a few for the time since the one before. A search for a cell is then
 * a search for a word, which the game's interpreter makes natively.
 */

/** Some items of one print, and the slot that they left. */
export type LostItems = [print: string, amount: number, slot: number];

/** What a change says beyond its blocks. */
export interface Detail {
  lost?: LostItems[];
  added?: [print: string, amount: number][];
  /** The structures that hold those of the lost stacks which are more than their type, in order. */
  vault?: string[];
  /** The old text. */
  text?: SignText;
  /** The old block with its data. */
  capture?: SavedSource;
}

/** A dimension, and the corners around a page's changes within one square of 1,024 blocks. */
export type PageArea = [
  dimension: string,
  minX: number,
  minY: number,
  minZ: number,
  maxX: number,
  maxY: number,
  maxZ: number,
];

/** What is kept in memory of every page. */
export interface PageHead {
  by: [id: string, name: string];
  /** It holds only digging in natural ground. */
  dug?: 1;
  /** The times of its first and last change, in milliseconds since 1970. No two gestures have the same. */
  first: number;
  last: number;
  areas: PageArea[];
  /** What its structures count as, in bytes. */
  extra?: number;
}

/** A page as it is saved. */
export interface Page extends PageHead {
  blocks: string[];
  cells: string;
  what: string;
  gaps: string;
  details?: Record<number, Detail>;
}

/** What happened in a cell. */
export const DEEDS = ["hand", "mined", "explosion", "loosened", "contents", "used"] as const;
export type Deed = (typeof DEEDS)[number];

/** A change that is to be appended. */
export interface NewLine {
  readonly dimension: string;
  readonly cell: Vector3;
  readonly time: number;
  readonly deed: Deed;
  readonly before: string;
  readonly now: string;
  readonly detail?: Detail;
}

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
const VALUES = /* @__PURE__ */ Uint8Array.from(
  { length: 128 },
  (_, code) => LETTERS.indexOf(String.fromCharCode(code)) & 63,
);
const REPAIRED = 8;
const Y_OFFSET = 512;

function areaOf({ areas }: PageHead, dimension: string, { x, z }: Vector3): number {
  return areas.findIndex((area) => area[0] === dimension && area[1] >> 10 === x >> 10 && area[3] >> 10 === z >> 10);
}

function cellWord(area: number, { x, y, z }: Vector3): string {
  const bits = ((x & 1023) << 20) | ((z & 1023) << 10) | (y + Y_OFFSET);
  return (
    LETTERS[area] +
    LETTERS[bits >> 24] +
    LETTERS[(bits >> 18) & 63] +
    LETTERS[(bits >> 12) & 63] +
    LETTERS[(bits >> 6) & 63] +
    LETTERS[bits & 63]
  );
}

/** Five bits a letter, lowest first. The sixth says that more follow. */
function gapWord(gap: number): string {
  return gap < 32 ? LETTERS[gap] : LETTERS[32 + (gap % 32)] + gapWord(Math.floor(gap / 32));
}

/** A page with no changes yet. */
export function newPage({ id, name }: Author, time: number, dug: boolean): Page {
  return {
    by: [id, name],
    dug: dug ? 1 : undefined,
    first: time,
    last: time,
    areas: [],
    blocks: [],
    cells: "",
    what: "",
    gaps: "",
  };
}

/** How many changes a page has. */
export function lengthOf({ what }: Page): number {
  return what.length / 3;
}

/** Whether a page's tables have room for any further change. */
export function hasRoom({ areas, blocks }: Page): boolean {
  return areas.length < LETTERS.length && blocks.length < LETTERS.length - 1;
}

/** Adds a change to a page that has room. */
export function append(page: Page, { dimension, cell, time, deed, before, now, detail }: NewLine): void {
  const { x, y, z } = cell;
  let index = areaOf(page, dimension, cell);
  if (index < 0) index = page.areas.push([dimension, x, y, z, x, y, z]) - 1;
  const [, x0, y0, z0, x1, y1, z1] = page.areas[index];
  if (x < x0 || y < y0 || z < z0 || x > x1 || y > y1 || z > z1)
    page.areas[index] = [
      dimension,
      Math.min(x0, x),
      Math.min(y0, y),
      Math.min(z0, z),
      Math.max(x1, x),
      Math.max(y1, y),
      Math.max(z1, z),
    ];
  const letterOf = (block: string): string => {
    const known = page.blocks.indexOf(block);
    return LETTERS[known < 0 ? page.blocks.push(block) - 1 : known];
  };
  if (detail) (page.details ??= {})[lengthOf(page)] = detail;
  page.cells += cellWord(index, cell);
  page.what += letterOf(before) + letterOf(now) + LETTERS[DEEDS.indexOf(deed)];
  page.gaps += gapWord(time - page.last);
  page.last = time;
}

/** Whether a record that has been read is a whole page. */
export function isPage(page: Partial<Page> | undefined): page is Page {
  const { by, areas, blocks, cells, what, gaps, first, last } = page ?? {};
  const hasTexts = typeof cells === "string" && typeof what === "string" && typeof gaps === "string";
  const hasAreas = Array.isArray(areas) && areas.every((area) => Array.isArray(area) && typeof area[0] === "string");
  const hasTables = hasAreas && Array.isArray(blocks) && Array.isArray(by);
  return hasTexts && hasTables && cells.length === 2 * what.length && Number.isFinite(first) && Number.isFinite(last);
}

/** The box of an area. */
export function boxOfPageArea([, x0, y0, z0, x1, y1, z1]: PageArea): BoundingBox {
  return { min: { x: x0, y: y0, z: z0 }, max: { x: x1, y: y1, z: z1 } };
}

/** The numbers of a page's changes in a cell. */
export function linesAt(page: Page, dimension: string, cell: Vector3): number[] {
  const area = areaOf(page, dimension, cell);
  const [word, found] = [cellWord(area, cell), [] as number[]];
  for (let at = area < 0 ? -1 : page.cells.indexOf(word); at >= 0; at = page.cells.indexOf(word, at + 1))
    if (at % 6 === 0) found.push(at / 6);
  return found;
}

/** The dimension of a change. */
export function dimensionAt({ areas, cells }: Page, line: number): string | undefined {
  return areas[VALUES[cells.charCodeAt(6 * line)]]?.[0];
}

/** The cell of a change, whose dimension is known. */
export function cellOfLine({ areas, cells }: Page, line: number): Vector3 {
  const at = 6 * line;
  const area = areas[VALUES[cells.charCodeAt(at)]];
  const high =
    (VALUES[cells.charCodeAt(at + 1)] << 12) |
    (VALUES[cells.charCodeAt(at + 2)] << 6) |
    VALUES[cells.charCodeAt(at + 3)];
  const bits = (high << 12) | (VALUES[cells.charCodeAt(at + 4)] << 6) | VALUES[cells.charCodeAt(at + 5)];
  return {
    x: (area[1] & ~1023) + (bits >> 20),
    y: (bits & 1023) - Y_OFFSET,
    z: (area[3] & ~1023) + ((bits >> 10) & 1023),
  };
}

/** The name of a change's old block. */
export function blockBefore({ blocks, what }: Page, line: number): string {
  return blocks[VALUES[what.charCodeAt(3 * line)]] ?? "";
}

/** The name of its new block. */
export function blockAfter({ blocks, what }: Page, line: number): string {
  return blocks[VALUES[what.charCodeAt(3 * line + 1)]] ?? "";
}

/** What happened in a change. */
export function deedAt({ what }: Page, line: number): Deed {
  return DEEDS[VALUES[what.charCodeAt(3 * line + 2)] & ~REPAIRED] ?? "used";
}

/** Whether a repair has taken a change back. */
export function isRepaired({ what }: Page, line: number): boolean {
  return (VALUES[what.charCodeAt(3 * line + 2)] & REPAIRED) !== 0;
}

/** Sets whether some changes have been repaired. */
export function setRepaired(page: Page, lines: readonly number[], repaired: boolean): void {
  const letters = page.what.split("");
  for (const line of lines) {
    const value = VALUES[page.what.charCodeAt(3 * line + 2)];
    if (line < lengthOf(page)) letters[3 * line + 2] = LETTERS[repaired ? value | REPAIRED : value & ~REPAIRED];
  }
  page.what = letters.join("");
}

/** The time of each change. */
export function timesOf(page: Page): Float64Array {
  const { gaps } = page;
  const times = new Float64Array(lengthOf(page));
  for (let at = 0, line = 0, time = page.first, unit = 1; at < gaps.length; at++) {
    const value = VALUES[gaps.charCodeAt(at)];
    time += (value & 31) * unit;
    if (value >= 32) unit *= 32;
    else {
      times[line++] = time;
      unit = 1;
    }
  }
  return times;
}

/** The ids of a page's structures. */
export function structuresOf({ details = {} }: Page): string[] {
  return Object.values(details).flatMap(({ vault = [], capture }) => (capture ? [...vault, capture[0]] : vault));
}
