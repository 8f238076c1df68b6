import { COLUMN_LAYERS, maskBounds } from "../../../region/mask";
import { intoColumn, type Section } from "../../../region/section";
import { flatMapInSteps, type Job } from "../../../runtime/job";
import { isOn } from "../../../runtime/shortcuts";
import { keptVolumes } from "../../read/cell-lists";
import { isBoxLike } from "../../read/look";

/** Cells that are about to be written or copied. */
export interface ColumnPart extends Section {
  /** Names a snapshot that it shares with the part over or under it. Cutting between those would be dear. */
  readonly shares?: string;
  /** Working out its blocks takes a step by itself. */
  readonly alone?: boolean;
}

/** Parts that are written together, and their cells as seen from the lowest. */
export interface Column<T> extends Section {
  readonly parts: readonly T[];
}

function columnOf<T extends Section>(part: T): Column<T> {
  return { origin: part.origin, mask: part.mask, parts: [part] };
}

/** Two columns with the same x and z as one, unless that would be too tall. */
function joined<T>(lower: Column<T>, upper: Column<T>): Column<T> | undefined {
  const [low, high] = [maskBounds(lower.origin, lower.mask), maskBounds(upper.origin, upper.mask)];
  const origin = { ...lower.origin, y: Math.min(low.min.y, high.min.y) };
  if (Math.max(low.max.y, high.max.y) - origin.y >= COLUMN_LAYERS) return undefined;
  const mask = intoColumn(lower.mask, lower.origin, origin) | intoColumn(upper.mask, upper.origin, origin);
  return { origin, mask, parts: [...lower.parts, ...upper.parts] };
}

/** Joins each column to the last one with the same key, where that gives a column which `suits`. */
function* joinBy<T>(
  columns: readonly Column<T>[],
  keyOf: (column: Column<T>) => string | undefined,
  suits: (both: Column<T>) => boolean,
): Job<Column<T>[]> {
  const result: Column<T>[] = [];
  const lastAt = new Map<string | undefined, number>();
  for (const [index, column] of columns.entries()) {
    const key = keyOf(column);
    const at = key === undefined ? undefined : lastAt.get(`${column.origin.x} ${column.origin.z} ${key}`);
    const both = at === undefined ? undefined : joined(result[at], column);
    if (both && suits(both)) result[at!] = both;
    else lastAt.set(`${column.origin.x} ${column.origin.z} ${key}`, result.push(column) - 1);
    if (index % 32 === 31) yield;
  }
  return result;
}

/**
 * Joins parts, which come from the bottom up, into columns in the same order. Those that share a snapshot go together,
 * and then any that make a box.
 */
export function* columnsOf<T extends ColumnPart>(parts: readonly T[]): Job<Column<T>[]> {
  const apart = yield* flatMapInSteps(parts, (part) => (part.mask ? [columnOf(part)] : []));
  if (!isOn("columns")) return apart;
  const isBox = ({ origin, mask }: Section): boolean => isBoxLike(origin, mask);
  // Cells that the game has listed are quicker to search and fill by that list than as part of a box.
  const mayJoin = ({ origin, mask, parts }: Column<T>): boolean => !parts[0].alone && !keptVolumes(origin, mask);
  const sharing = yield* joinBy(
    apart,
    ({ parts }) => parts[0].shares,
    () => true,
  );
  return yield* joinBy(sharing, (column) => (mayJoin(column) && isBox(column) ? "box" : undefined), isBox);
}
