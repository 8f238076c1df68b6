import { world } from "@minecraft/server";
import { sizeOf } from "../../geometry/bounding-box";
import type { Job } from "../../runtime/job";
import { discardStructures, instanceToken } from "../../runtime/scratch";
import { newGroup, type SnapshotNamer } from "../../world/snapshots/snapshot";
import { sectionId } from "./section-format";

/**
 * The structures of one journal. An id is `namespace:h<cells>_<section>_<serial>`, so that size and owner are known
 * without loading anything, and only records of its own section ever refer to it.
 */
export class SnapshotStore {
  /** The cells in all snapshots. */
  cells = 0;
  private serial = 0;
  /** Snapshots that may have lost their last reference. */
  private readonly suspects = new Set<string>();
  private readonly form: RegExp;

  constructor(
    private readonly namespace: string,
    private readonly saved: boolean,
    private readonly isUsed: (section: string, structure: string) => boolean,
  ) {
    this.form = new RegExp(`^${namespace}:h(\\d+)_([a-z0-9_]+_m?\\d+_m?\\d+_m?\\d+)_[a-z0-9]+$`);
  }

  /** Counts the snapshots among the world's structures, and returns them. */
  *load(structures: readonly string[]): Job<string[]> {
    const ours: string[] = [];
    this.cells = 0;
    for (let index = 0; index < structures.length; index++) {
      const match = this.form.exec(structures[index]);
      if (match) ours.push(match[0]);
      this.cells += Number(match?.[1] ?? 0);
      if (index % 100 === 99) yield;
    }
    return ours;
  }

  /** Where the snapshots of one step go. Each is a suspect until a record is found to refer to it. */
  namer(dimension: string): SnapshotNamer {
    const group = newGroup();
    return {
      saved: this.saved,
      name: (origin, box) => {
        const cells = sizeOf(box);
        const structure = `${this.namespace}:h${cells}_${sectionId(dimension, origin)}_${instanceToken()}${++this.serial}`;
        this.cells += cells;
        this.suspects.add(structure);
        return { structure, group };
      },
    };
  }

  /** Notes that a saved record has stopped referring to a snapshot, or has begun to. */
  note(structure: string, used: boolean): void {
    if (used) this.suspects.delete(structure);
    else this.suspects.add(structure);
  }

  /** Deletes the suspects to which nothing refers. */
  collect(): void {
    for (const structure of this.suspects) {
      const [, cells, section] = this.form.exec(structure) ?? [];
      if (section && !this.isUsed(section, structure)) {
        discardStructures(structure);
        this.cells -= Number(cells);
      }
      this.suspects.delete(structure);
    }
  }

  /** Deletes those of some snapshots that a crash left without a record. */
  *sweep(structures: readonly string[]): Job {
    for (const structure of structures) {
      yield;
      const section = this.form.exec(structure)![2];
      if (this.isUsed(section, structure) || !world.structureManager.get(structure)) continue;
      this.suspects.add(structure);
      this.collect();
    }
  }
}
