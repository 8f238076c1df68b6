import type { OperationOptions } from "../runtime/scheduler";
import type { EditInfo, HistoryLimits } from "./entry";
import type { KeptCells } from "./reconcile";
import type { Clip } from "./reverts";

/** Options of an edit. */
export interface EditOptions extends OperationOptions {
  /** Refuse the edit if it covers more cells than this. At most, and by default, {@link MAX_EDIT_CELLS}. */
  maxCells?: number;
}

/** Options of an undo, a redo or a revert. */
export interface ReplayOptions extends OperationOptions {
  /** Also overwrite later edits and other players' work by hand. The opposite step brings them back. */
  force?: boolean;
}

/** Options of an undo or a redo. */
export interface StepOptions extends ReplayOptions {
  /** How many edits; 1 by default. */
  count?: number;
  /** @internal Begin within the call. */
  immediate?: boolean;
}

/** Options of a rollback. */
export interface RollbackOptions extends ReplayOptions {
  /** Only edits that began at or after this time, in milliseconds since 1970. */
  since?: number;
  /** Only the cells in this place. */
  within?: Clip;
}

/** What an undo, a redo, a revert or a rollback did. */
export interface ReplayResult {
  /** The edits that were undone or redone, in that order. */
  edits: EditInfo[];
  /** How many cells of the world it wrote. */
  cells: number;
  /** The cells that it left alone, by whose work they show. */
  kept: KeptCells[];
  /** Set if the stack ran out: `empty`, or the limit that dropped older edits. */
  end?: "empty" | keyof HistoryLimits;
}
