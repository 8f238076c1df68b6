import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import type { Way } from "../geometry/way";
import type { Author } from "../hands/change";

/**
 * Where an entry stands. `tracking` holds cells that a caller may yet write, and no other entry sees it. `undoing` and
 * `redoing` are on both stacks, so that a replay that failed can be run again or taken back.
 */
export type Status = "tracking" | "running" | "applied" | "interrupted" | "undoing" | "undone" | "redoing" | "damaged";

/** Where an entity is, and which way it looks. Formats 1 and 2 knew only its cell. */
export interface Pose {
  readonly dimension: string;
  readonly at: Vector3;
  readonly yaw?: number;
}

/** An entity that was made, removed or moved. Like a layer, it holds what undoing or redoing it will swap in. */
export interface EntityAction {
  undone?: boolean;
  readonly entityTag: string;
  /** The journal's word in the name of its structure. An action of format 1 has none. */
  readonly owner?: string;
  /** Without it, the entity is not in the world. */
  held?: Pose;
  /** Where the history last had the entity. */
  last: Pose;
}

/** Work that another part of the library can undo and redo, from a record of its own. */
export interface TaskAction {
  undone?: boolean;
  readonly task: string;
  readonly record: unknown;
}

/** A user-defined operation. */
export interface HandlerAction {
  undone?: boolean;
  readonly handler: string;
  readonly data: string;
  readonly name?: string;
  /** Its handler only hears of each undo and redo, which can do without it. */
  readonly listens?: true;
}

/** A part of an edit that is not about blocks. */
export type Action = EntityAction | TaskAction | HandlerAction;

/** The header of an edit, a revert or a restore, as it is saved. An edit has a layer in each section that it changed. */
export interface Entry {
  readonly id: number;
  readonly author: Author;
  readonly name: string;
  readonly time: number;
  readonly dimension: string;
  bounds?: BoundingBox;
  cells: number;
  status: Status;
  /** How many layers it has, by which a lost one is noticed. */
  sections: number;
  /** The length of their records. */
  chars: number;
  /** The cells in their snapshots. */
  stored: number;
  /** For a revert: the entries that it holds undone while it is applied. */
  readonly reverts?: readonly number[];
  /** It is a restore, which holds those entries applied. */
  readonly restores?: boolean;
  /** For a restore: it is a transaction, and those entries are its parts. */
  readonly joins?: boolean;
  /** For a revert: it holds only the cells of its own layers. */
  readonly clipped?: boolean;
  /** For such a revert: the actions that it holds too, each as the id of its entry, a slash and its number there. */
  clippedActions?: readonly string[];
  /** Whoever else has taken it back or restored it, if no entry says so any longer. */
  ruledBy?: Author;
  /** For a move that took containers or signs along, or a paste that got them from a cut: their way. */
  way?: Way;
  /** For such a paste: the cut. */
  cut?: number;
  /** It is a cut of which there is such a paste. */
  lends?: boolean;
  /** Some of those are not where its state would have them, because one of their two cells is not free. */
  stuck?: boolean;
  /** Some layer of it has a `sharedFall`. */
  sharesFall?: boolean;
  actions?: Action[];
  /** It has left its author's stacks, and stays in the history. */
  retired?: boolean;
  /** It has left the history, and its records are being removed. */
  dropping?: boolean;
  /** Its header could not be read. */
  unreadable?: boolean;
}

/** The state of an edit, as a list shows it. `unfinished` means that an undo or redo of it stopped halfway. */
export type EditState = "running" | "applied" | "interrupted" | "undone" | "reverted" | "unfinished" | "damaged";

/** An edit, revert, rollback or restore in the history. */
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
  /** Set if it is no longer on its author's stacks. Only `list` with `all` gives such edits. */
  retired?: true;
  /** With `all`: the id of the transaction of several edits that it is a part of. */
  partOf?: number;
  /** With `all`: who reverted it or rolled it back, if that is its state. */
  revertedBy?: Author;
}

/** How much history is kept. */
export interface HistoryLimits {
  /** How many edits an author's undo stack holds. Older ones can still be reverted and rolled back. */
  editsPerAuthor: number;
  /** Cells in snapshots, plus a charge for each saved record, over all authors. Whoever stores most loses their oldest first. */
  storedCells: number;
}
