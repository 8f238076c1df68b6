import { Vector3Utils } from "@minecraft/math";
import { type Structure, StructureSaveMode } from "@minecraft/server";
import { boxMask, countMask, indexesOf } from "../../../region/mask";
import { rebase, type Section } from "../../../region/section";
import type { Job } from "../../../runtime/job";
import { discardStructures, scratchId } from "../../../runtime/scratch";
import { inBatches } from "../../read/cells";
import { emptyOf, frameOf, type Snapshot, structureOf } from "../../snapshots/snapshot";

// The game places a structure only whole. To leave cells out, they are emptied one by one in a copy.

/** What emptying a cell costs, in milliseconds on a server. */
export const MS_PER_EMPTIED_CELL = 0.005;
const CELLS_PER_STEP = 1024;

/** A copy of a snapshot's structure that holds only some cells of a column. */
interface Trimmed {
  readonly structure: Structure;
  readonly kept: Section;
}

const trimmed = /* @__PURE__ */ new Map<Snapshot, Trimmed>();

/** The cells of a snapshot that are neither wanted nor known to be empty. */
export function unwantedCells(snapshot: Snapshot, wanted: readonly Section[], kept?: Section): Section[] {
  const { min, max } = snapshot.box;
  const unwanted: Section[] = [];
  for (let y = min.y; y <= max.y; y += 16) {
    for (let z = min.z; z <= max.z; z += 16) {
      for (let x = min.x; x <= max.x; x += 16) {
        const origin = { x, y, z };
        let mask = kept ? rebase(kept.mask, kept.origin, origin) : boxMask(origin, snapshot.box);
        for (const section of wanted) mask &= ~rebase(section.mask, section.origin, origin);
        if (mask) mask &= ~emptyOf(snapshot, origin);
        if (mask) unwanted.push({ origin, mask });
      }
    }
  }
  return unwanted;
}

/** Empties at least one cell in a copy of a snapshot's structure. */
export function emptyCells(copy: Structure, snapshot: Snapshot, { origin, mask }: Section): void {
  const { toLocal } = frameOf(snapshot);
  // This loop may run 4,000 times, so it makes no objects.
  const start = toLocal(origin);
  const [alongX, alongZ] = [
    { ...origin, x: origin.x + 1 },
    { ...origin, z: origin.z + 1 },
  ].map((cell) => Vector3Utils.subtract(toLocal(cell), start));
  const local = { x: 0, y: 0, z: 0 };
  const indexes = indexesOf(mask);
  let left = indexes.length;
  do {
    const index = indexes[--left];
    const x = index & 15;
    const z = (index >> 4) & 15;
    local.x = start.x + x * alongX.x + z * alongZ.x;
    local.y = start.y + (index >> 8);
    local.z = start.z + x * alongX.z + z * alongZ.z;
    copy.setBlockPermutation(local);
  } while (left > 0);
}

/** Runs work that is likely to place some cells of a snapshot, having emptied the others in steps of their own. */
export function* withTrimmed<T>(snapshot: Snapshot, kept: Section, work: Job<T>): Job<T> {
  const id = scratchId();
  const copy = { structure: structureOf(snapshot).saveAs(id, StructureSaveMode.Memory), kept };
  try {
    for (const { origin, mask: all } of unwantedCells(snapshot, [kept])) {
      for (const mask of inBatches(all, CELLS_PER_STEP)) {
        yield 0.5 + 1.4 * countMask(mask) * MS_PER_EMPTIED_CELL;
        emptyCells(copy.structure, snapshot, { origin, mask });
      }
    }
    trimmed.set(snapshot, copy);
    return yield* work;
  } finally {
    if (trimmed.get(snapshot) === copy) trimmed.delete(snapshot);
    discardStructures(id);
  }
}

/** The copy that {@link withTrimmed} has made of a snapshot, if it has all of some cells. */
export function trimmedCopy(snapshot: Snapshot, wanted: readonly Section[]): Trimmed | undefined {
  const copy = trimmed.get(snapshot);
  const has = ({ origin, mask }: Section): boolean => origin === copy!.kept.origin && !(mask & ~copy!.kept.mask);
  return copy && wanted.every(has) ? copy : undefined;
}
