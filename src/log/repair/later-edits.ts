import type { Vector3 } from "@minecraft/server";
import { FACES } from "../../geometry/face";
import type { Author } from "../../hands/change";
import { inForce } from "../../history/in-force";
import { coveredBy } from "../../history/layer";
import { isStacked } from "../../history/reliance";
import type { JournalState } from "../../history/state";
import { sectionId } from "../../history/store/section-id";
import { compareCells } from "../../history/uncompared";
import { cellAt, indexesOf, maskOfIndexes, moveMask } from "../../region/mask";
import { type Section, sectionKey } from "../../region/section";
import type { Job } from "../../runtime/job";
import { across } from "../../world/read/cells";
import { unionOf } from "../../world/snapshots/piece";
import { deedAt } from "../page";
import type { Gathering } from "./gather";

/** Work other than by hand that lies over a cell: the newest edit there. */
export interface LaterEdit {
  readonly time: number;
  readonly author: Author;
}

/** The newest edit since a time over each of some cells of a section, by their index. Repairs do not count. */
export function* editsOver(
  state: JournalState,
  dimension: string,
  { origin, mask }: Section,
  since: number,
): Job<Map<number, LaterEdit>> {
  const section = sectionId(dimension, origin);
  const found = new Map<number, LaterEdit>();
  let rest = mask;
  for (
    let read = 0, id = state.sections.idsIn(section).at(-1);
    id !== undefined && rest;
    id = state.sections.stack(section).below(id)
  ) {
    if (read++ % 8 === 0) yield 2;
    const entry = state.entries.get(id);
    if (!isStacked(entry) || entry.actions?.some((action) => "task" in action)) continue;
    if (entry.time < since) break;
    yield* compareCells(state, section, id, rest);
    const layer = state.sections.stack(section).layer(id);
    const cells = rest & (coveredBy(layer) | (inForce(state.entries, entry) ? unionOf(layer.reliesOn) : 0n));
    for (const index of cells ? indexesOf(cells) : []) found.set(index, entry);
    rest &= ~cells;
  }
  return found;
}

/** The cells that lie next to some cells, in their section and in those across its faces. */
function* sectionsBeside({ origin, mask }: Section): Generator<Section> {
  for (const face of FACES) {
    const { x, y, z } = across({ x: 0, y: 0, z: 0 }, face);
    yield { origin, mask: moveMask(mask, x, y, z) };
    const next = { x: origin.x + 16 * x, y: origin.y + 16 * y, z: origin.z + 16 * z };
    yield { origin: next, mask: moveMask(mask, -15 * x, -15 * y, -15 * z) };
  }
}

/** The cells beside a repair's that edits have written since a time, and whose blocks may lean on the repair's. */
export function* editedBeside(
  state: JournalState,
  dimension: string,
  gathering: Gathering,
  since: number,
): Job<{ cell: Vector3; author: Author }[]> {
  const near = new Map<string, Section>();
  const chosen = new Map<string, Map<number, number[]>>();
  const isEdited = ({ origin }: Section): boolean => {
    const newest = state.sections.idsIn(sectionId(dimension, origin)).at(-1);
    return newest !== undefined && (state.entries.get(newest)?.time ?? since) >= since;
  };
  for (const [key, { origin, numbers }] of gathering.sections) {
    yield 0.3;
    if (![...sectionsBeside({ origin, mask: 0n })].some(isEdited)) continue;
    chosen.set(key, yield* gathering.cellsOf(numbers));
    const mask = maskOfIndexes([...chosen.get(key)!.keys()]);
    for (const part of sectionsBeside({ origin, mask })) {
      const place = sectionKey(part.origin);
      near.set(place, { origin: part.origin, mask: part.mask | (near.get(place)?.mask ?? 0n) });
    }
  }
  const found: { cell: Vector3; author: Author }[] = [];
  for (const [key, { origin, mask }] of near) {
    const edits = yield* editsOver(state, dimension, { origin, mask }, since);
    if (edits.size > 0) yield edits.size * 0.01;
    for (const [index, { author, time }] of edits) {
      // A cell of the repair's own shows the edit's block only if no hand has replaced that.
      const lines = gathering.linesOf(chosen.get(key)?.get(index) ?? []);
      const newest = lines.find(({ open, line }) => !["contents", "used"].includes(deedAt(open.page, line)));
      if (!newest || time > newest.open.times[newest.line]) found.push({ cell: cellAt(origin, index), author });
    }
  }
  return found;
}
