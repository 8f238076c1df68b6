import { sizeOf } from "../../geometry/bounding-box";
import { maskBounds } from "../../region/mask";
import { boxSections } from "../../region/section";
import type { Job } from "../../runtime/job";
import { discardStructures, instanceToken } from "../../runtime/scratch";
import { newGroup, type SnapshotNamer } from "../../world/snapshots/snapshot";
import type { OwnerToken } from "./owner-token";
import { originOfId, sectionBeside, sectionId } from "./section-id";

/** The snapshots in a record's text. A regular expression would take twenty times as long over its masks. */
export function snapshotsNamedIn(text: string): string[] {
  const structures: string[] = [];
  for (let at = text.indexOf(":h"); at >= 0; at = text.indexOf(":h", at + 1)) {
    const word = text.slice(text.lastIndexOf('"', at) + 1, text.indexOf('"', at));
    if (/^\w+:h\d/.test(word)) structures.push(word);
  }
  return structures;
}

/**
 * The structures of one journal. An id is `namespace:h<cells>_<section>_<owner>_<serial>`, so that size and owner are
 * known without loading anything, and only records of its own section ever refer to it. One that is kept for several
 * sections names the lowest, and ends in how many there are along each axis, as `_2x3x2`.
 */
export class SnapshotStore {
  /** The cells in all snapshots that have been taken since the world opened. */
  cellsTaken = 0;
  /** The cells in the snapshots that are known to be in use. */
  cellsUsed = 0;
  private serial = 0;
  /** Snapshots to which perhaps no record refers, each with the time on {@link SnapshotStore.clock} since when. */
  private readonly suspects = new Map<string, number>();
  /** Suspects without the journal's token: another pack's, or from format 1. Only a record can prove one ours. */
  private readonly unproven = new Set<string>();
  /** When each running operation began. It may still read the snapshots that have become suspects since. */
  private readonly operations = new Set<number>();
  private clock = 0;
  private readonly form: RegExp;

  constructor(
    private readonly namespace: string,
    private readonly saved: boolean,
    private readonly owner: OwnerToken,
    private readonly unusedOf: (sections: readonly string[], structures: readonly string[]) => Job<ReadonlySet<string>>,
  ) {
    this.form = new RegExp(
      `^${namespace}:h(\\d+)_([a-z0-9_]+_m?\\d+_m?\\d+_m?\\d+)_(?:(o[a-z0-9]+)_)?[a-z0-9]+(_\\dx\\dx\\d)?$`,
    );
  }

  /** Whether every snapshot that it knows of is in use. */
  get isTidy(): boolean {
    return this.suspects.size === 0;
  }

  /** Finds the snapshots among the world's structures. Each is a suspect, as a crash may have lost its record. */
  *load(structures: readonly string[]): Job {
    for (let index = 0; index < structures.length; index++) {
      const parts = this.form.exec(structures[index]);
      if (parts) this.suspects.set(structures[index], this.clock);
      if (parts && (!parts[3] || parts[3] !== this.owner.saved)) this.unproven.add(structures[index]);
      if (index % 100 === 99) yield;
    }
  }

  /** Names the snapshots of one batch. Each is a suspect until a record refers to it. */
  namer(dimension: string): SnapshotNamer {
    const group = newGroup();
    return {
      saved: this.saved,
      name: ({ origin, mask }, box) => {
        const [cells, { min, max }] = [sizeOf(box), maskBounds(origin, mask)];
        const span = (["x", "y", "z"] as const).map((axis) => (max[axis] >> 4) - (min[axis] >> 4) + 1).join("x");
        const unique = `${this.owner.claim()}_${instanceToken()}${++this.serial}`;
        const structure = `${this.namespace}:h${cells}_${sectionId(dimension, min)}_${unique}${span === "1x1x1" ? "" : `_${span}`}`;
        this.cellsTaken += cells;
        this.suspects.set(structure, ++this.clock);
        return { structure, group };
      },
    };
  }

  /** Notes that a record which named some snapshots has been overwritten. */
  suspect(structures: readonly string[]): void {
    for (let index = 0; index < structures.length; index++) {
      const structure = structures[index];
      if (!this.suspects.has(structure)) this.cellsUsed -= cellsOfSnapshot(structure);
      this.suspects.set(structure, ++this.clock);
      this.unproven.delete(structure);
    }
  }

  /** Notes that a saved record refers to a snapshot. */
  noteUsed(structure: string): void {
    this.unproven.delete(structure);
    if (this.suspects.delete(structure)) this.cellsUsed += cellsOfSnapshot(structure);
  }

  /** Runs an operation, and until it ends deletes no snapshot that it may have met. */
  *keepingAll<T>(job: Job<T>): Job<T> {
    const start = ++this.clock;
    this.operations.add(start);
    try {
      return yield* job;
    } finally {
      this.operations.delete(start);
    }
  }

  /** Deletes those of its own suspects to which no record refers. */
  *collect(): Job {
    const limit = Math.min(this.clock + 1, ...this.operations);
    const isDue = (structure: string): boolean => (this.suspects.get(structure) ?? Infinity) < limit;
    const bySection = new Map<string, string[]>();
    for (const [index, structure] of [...this.suspects.keys()].entries()) {
      const parts = isDue(structure) && this.form.exec(structure);
      const section = parts && `${parts[2]} ${parts[4] ?? ""}`;
      if (section && !bySection.get(section)?.push(structure)) bySection.set(section, [structure]);
      if (index % 100 === 99) yield;
    }
    for (const [section, structures] of bySection) {
      yield 0.2;
      const unused = yield* this.unusedOf(sectionsOf(section.split(" ")[0], structures[0]), structures);
      // One that was saved anew during the search is no longer due.
      for (const [index, structure] of structures.entries()) {
        if (index % 50 === 49) yield;
        if (!isDue(structure)) continue;
        if (!unused.has(structure)) this.noteUsed(structure);
        else if (this.suspects.delete(structure) && !this.unproven.delete(structure)) discardStructures(structure);
      }
    }
  }
}

/** How many cells a snapshot has, which its name says. */
function cellsOfSnapshot(structure: string): number {
  return parseInt(structure.slice(structure.indexOf(":h") + 2));
}

function spanOf(structure: string): number[] {
  const end = structure.length;
  if (structure[end - 6] !== "_" || structure[end - 4] !== "x" || structure[end - 2] !== "x") return [1, 1, 1];
  return [+structure[end - 5], +structure[end - 3], +structure[end - 1]];
}

/** The sections for which a snapshot is kept, given the lowest. */
function sectionsOf(lowest: string, structure: string): string[] {
  const [min, [x, y, z]] = [originOfId(lowest), spanOf(structure)];
  const max = { x: min.x + 16 * x - 1, y: min.y + 16 * y - 1, z: min.z + 16 * z - 1 };
  return Array.from(boxSections({ min, max }), ({ origin }) => sectionBeside(lowest, origin));
}

/** How many of its cells count for each of those sections. */
export function shareOfSnapshot(structure: string): number {
  const span = spanOf(structure);
  return Math.ceil(cellsOfSnapshot(structure) / (span[0] * span[1] * span[2]));
}
