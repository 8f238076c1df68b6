import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import type { Mask } from "../../region/mask";
import type { Job } from "../../runtime/job";
import type { Piece } from "../snapshots/piece";
import type { SnapshotNamer } from "../snapshots/snapshot";
import type { Fall } from "./sand/falling";

/** Blocks that are out of the world for now, or that may be about to break. */
export interface Aside extends Piece {
  /** Their neighbours are not there yet, their cells must keep sand up for now, or they still stand and may break. */
  readonly reason: "unheld" | "sand" | "watched";
  /** What their cells hold meanwhile, unless they are watched. */
  readonly standIn?: BlockSpec;
  /** What a block that is being watched would leave in its cell, if that is not air. */
  readonly leaves?: BlockSpec;
  /** The work brings them. Otherwise they stood in these cells before. */
  readonly isNew: boolean;
}

/** What a write is about to do in the section at `origin`. */
export interface Overwriting {
  readonly origin: Vector3;
  /** What the cells hold now. */
  readonly before: readonly Piece[];
  /** Those of the cells that hold the right block already, and are not written. */
  readonly same: Mask;
}

/** Whoever keeps what a writer takes out of the world. Every `origin` is that of a section on the grid. */
export interface Recorder {
  /** Whether the work brings back an earlier state. It may then end with what was there, and suit the blocks around it. */
  readonly restores: boolean;
  /** Names the snapshots of one batch. */
  namer(): SnapshotNamer;
  /** Whether a cell is part of the work, now or later. */
  covers(cell: Vector3): boolean;
  /** Runs a batch of changes. What it notes is saved at each {@link Recorder.flush} and at its end, each time in one call. */
  batch<T>(work: () => T): T;
  flush(): void;

  /** The world has changed in some cells, for whatever reason. */
  changed(origin: Vector3, mask: Mask): void;
  /** Blocks are set aside. They must survive a restart, unless the work can simply be taken back. */
  setAside(origin: Vector3, blocks: readonly Aside[]): void;
  /** The cells that are still free for some blocks that were set aside. */
  vacantFor(origin: Vector3, blocks: Aside): Mask;
  /** Blocks that were set aside are in the world for good. */
  arrived(origin: Vector3, blocks: readonly Aside[]): void;
  /** Blocks that were set aside cannot stand, and their cells keep the stand-in. */
  stranded(origin: Vector3, blocks: readonly Aside[]): void;
  /** Blocks that were set aside have lost their cells to something that someone else put there. */
  crowdedOut(origin: Vector3, blocks: readonly Aside[]): void;
  /** The work is about to write something else in the cells of blocks that were set aside. */
  superseded(origin: Vector3, blocks: readonly Aside[]): void;

  /** Cells have been written, or their blocks set aside. */
  written(origin: Vector3, mask: Mask): void;
  /** Cells hold up blocks that the work wrote. */
  restsOn(origin: Vector3, mask: Mask): void;
  /** Gets ready to be asked about some piles of sand. */
  prepareFor(falls: readonly Fall[]): Job;
  /** Whether a pile of sand may fall now. Otherwise it is stranded. */
  mayFall(fall: Fall): boolean;
  /** Cells are about to change as sand falls. */
  saveFall(overwriting: Overwriting): void;
}
