import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";

/** Whoever makes edits, each with an undo and a redo stack. A `Player` is one. */
export interface Author {
  /** Stays the same across restarts. */
  readonly id: string;
  /** Shown in lists and reports. */
  readonly name: string;
}

/**
 * Where an entry stands. `tracking` holds cells that a caller may yet write, and no other entry sees it. `undoing` and
 * `redoing` are on both stacks, so that a step that failed can be run again or taken back.
 */
export type Status = "tracking" | "running" | "applied" | "interrupted" | "undoing" | "undone" | "redoing" | "damaged";

/** A step of a transaction that is not about blocks. */
export type Action = { undone?: boolean } & (
  { handler: string; data: string; name?: string } | { entityTag: string; creates: boolean; at: Vector3 }
);

/** The header of an edit or a revert, as it is saved. Its cells are in one record for each section. */
export interface Entry {
  readonly id: number;
  readonly author: Author;
  readonly name: string;
  readonly time: number;
  readonly dimension: string;
  bounds?: BoundingBox;
  cells: number;
  status: Status;
  /** How many section records it has, by which a lost one is noticed. */
  tiles: number;
  /** The length of those records. */
  chars: number;
  /** For a revert: the entries that it holds undone while it is applied. */
  readonly reverts?: readonly number[];
  /** For a revert: it holds only the cells in its own section records. */
  readonly clipped?: boolean;
  actions?: Action[];
  /** It has left the history, and its records are being removed. */
  dropping?: boolean;
  /** Its header could not be read. */
  unreadable?: boolean;
}

/** The state of an edit, as a list shows it. `unfinished` means that an undo or redo of it stopped halfway. */
export type EditState = "running" | "applied" | "interrupted" | "undone" | "reverted" | "unfinished" | "damaged";

/** An edit, revert or rollback in the history. */
export interface EditInfo {
  id: number;
  author: Author;
  name: string;
  /** When it began, in milliseconds since 1970. */
  time: number;
  /** The id of its dimension. */
  dimension: string;
  bounds: BoundingBox | undefined;
  cells: number;
  state: EditState;
}

/** How much history is kept. The oldest goes first. */
export interface HistoryLimits {
  editsPerAuthor: number;
  /** Cells in snapshots, plus a charge for each saved record, over all authors. */
  storedCells: number;
}
