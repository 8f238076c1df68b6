import type { Dimension } from "@minecraft/server";
import type { Author } from "../hands/change";
import type { Shape } from "../region/shape";
import type { OperationOptions } from "../runtime/scheduler";
import type { EditInfo, HistoryLimits } from "./entry";
import type { Area } from "../region/area";

/** Options of an edit. */
export interface EditOptions extends OperationOptions {
  /** Refuse the edit if it covers more cells than this. At most, and by default, {@link MAX_EDIT_CELLS}. */
  maxCells?: number;
}

/** Options of an undo, a redo or a revert. */
export interface ReplayOptions extends OperationOptions {
  /** Also overwrite later edits and other players' work by hand. The opposite replay brings them back. */
  force?: boolean;
  /**
   * Never go against another author's revert, rollback or restore of an edit, or of any part of it. A rollback passes over
   * such edits, and any other replay rejects with an {@link OverruleError}.
   */
  deferToOthers?: boolean;
  /** Keep what an edit's own author has since done by hand in its cells, as other players' work is kept. */
  keepOwnWork?: boolean;
  /** Give the result its `blocks`. That takes a search of all that is written. */
  byType?: boolean;
}

/** Options of an undo or a redo. */
export interface StepOptions extends ReplayOptions {
  /** How many edits; 1 by default. */
  count?: number;
  /**
   * Called before each edit is undone or redone, with what that would change. If it returns false, that edit and the
   * rest are left, and the result is `vetoed`. It implies `byType`.
   */
  approve?: (blocks: BlockCounts, edit: EditInfo) => boolean;
  /** @internal Begin within the call. */
  immediate?: boolean;
}

/** A part of one dimension. */
export interface Clip {
  dimension: Dimension;
  /** Any area. The members of a shape can be read if it is one. */
  shape: Area & Partial<Shape>;
}

/** Options of a rollback. */
export interface RollbackOptions extends ReplayOptions {
  /** Only edits that began at or after this time, in milliseconds since 1970. */
  since?: number;
  /** Only the cells in this place. */
  within?: Clip;
}

/** Cells that an undo or redo left alone, because they show someone's later work. */
export interface KeptCells {
  author: Author;
  cells: number;
}

/** The cells that change their type, by the full id of each block. Air is left out. */
export interface BlockCounts {
  /** The blocks that leave the world. */
  removed: Record<string, number>;
  /** The blocks that come into it. */
  placed: Record<string, number>;
}

/** What an undo, a redo, a revert or a rollback did. */
export interface ReplayResult {
  /** The edits that were undone or redone, in that order. */
  edits: EditInfo[];
  /** How many cells of the world differ from before. */
  cells: number;
  /** The cells that it left alone, by whose work they show. */
  kept: KeptCells[];
  /** With `byType` or `approve`: what it changed, by block type. */
  blocks?: BlockCounts;
  /** Set if `approve` returned false. */
  vetoed?: true;
  /** Set if the stack ran out: `empty`, or the limit that took older edits off it. */
  end?: "empty" | keyof HistoryLimits;
  /** How many blocks fell, such as sand that had hung over a cave. Like those below, it is left out if it is 0. */
  fell?: number;
  /** How many blocks have no support or no free place now. They come back when a later replay gives them one. */
  waiting?: number;
  /** How many cells that an edit's own author had since changed by hand went with the undo. */
  byHand?: number;
  /** How many entities it removed, brought back or moved. */
  entities?: number;
  /** How many it left as they are, because they have died, have been led away, or are part of a later edit. */
  entitiesLeft?: number;
  /** For a repair: how many items it made anew, or could not find in order to take them back. They may exist twice. */
  itemsDoubled?: number;
  /** Set if a rollback should have reached edits that have aged out of the history. */
  gap?: true;
}

/** Options of `Journal.list`. */
export interface ListOptions {
  /** Also give the entries that have left their author's stacks. */
  all?: boolean;
  /** Leave out the parts of a transaction of several edits, and give only the whole. */
  whole?: boolean;
  /** Leave out this many of the newest. */
  skip?: number;
  /** Give no more than this many. */
  limit?: number;
}

/** Options of `Journal.clear`. */
export interface ClearOptions {
  /** Only empty the stacks. The entries can still be reverted, restored and rolled back. */
  keep?: boolean;
}
