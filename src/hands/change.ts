import type { Dimension, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import type { Job } from "../runtime/job";
import type { Piece } from "../world/snapshots/piece";
import type { Holdings, Stack } from "./holdings";
import { RecentChanges } from "./recent";

/*
 * What players do to blocks, as one stream of changes. The game's events say little: a bucket raises none of its own,
 * and neither does the torch that falls with its wall. So a *gesture*, which is one click, break or explosion, has its
 * cells read in the before-event and compared once the world has settled. A *visit* does the same for the contents of a
 * container or a sign, from opening to closing. The history's marks and the log both read the result.
 */

/** Whoever makes edits, each with an undo and a redo stack. A `Player` is one. */
export interface Author {
  /** Stays the same across restarts. */
  readonly id: string;
  /** Shown in lists and reports. */
  readonly name: string;
}

/** A block, and whether it stands in water. */
export interface WetBlock {
  readonly spec: BlockSpec;
  readonly wet: boolean;
}

/** How a block came to change. `mined` is a break in survival mode, and a `loosened` block broke or fell after another. */
export type Means = "hand" | "mined" | "explosion" | "loosened";

interface Made {
  readonly author: Author;
  readonly dimension: Dimension;
  readonly cell: Vector3;
}

/** A cell got another block, or its water came or went. */
export interface BlockChange extends Made {
  readonly kind: "block";
  readonly means: Means;
  readonly before: WetBlock;
  readonly now: WetBlock;
  /** The items or text of the old block. */
  readonly held?: Holdings;
  /** The old block with the data that scripts cannot read, if there was time to capture it. It is freed afterwards. */
  readonly capture?: Piece;
}

/** A container's items or a sign's text changed. */
export interface ContentsChange extends Made {
  readonly kind: "contents";
  readonly spec: BlockSpec;
  /** What was taken out, or the old text. */
  readonly lost: Holdings;
  readonly added: readonly Stack[];
}

/** A block that holds data was opened or closed. */
export interface Use extends Made {
  readonly kind: "opened" | "closed";
  readonly spec: BlockSpec;
  /** That of its contents. Without one scripts cannot read them all, and they count as changed. */
  readonly digest?: string;
}

export type HandChange = BlockChange | ContentsChange | Use;

/** Reads the stream. */
export interface HandListener {
  /** Takes changes. It may be called where the world cannot be changed. */
  changed(changes: readonly HandChange[]): void;
  /** Whether it wants blocks to be captured before they break. */
  readonly wantsCaptures?: () => boolean;
  /** Who placed the block that was last in a cell, if it knows. */
  readonly placerOf?: (dimension: Dimension, cell: Vector3) => Job<Author | undefined>;
}

export const handListeners: HandListener[] = [];

/** The blocks that hands have only just changed. */
export const recentChanges = /* @__PURE__ */ new RecentChanges<BlockChange>();

/** Hands changes to every listener. */
export function reportChanges(changes: readonly HandChange[]): void {
  recentChanges.add(changes.filter((change) => change.kind === "block"));
  if (changes.length > 0) for (const listener of handListeners) listener.changed(changes);
}

/** A player as an author, which can still be read when they have left. */
export function authorOf({ id, name }: Author): Author {
  return { id, name };
}

/** A key for a cell of a dimension. */
export function placeKey(dimensionId: string, { x, y, z }: Vector3): string {
  return `${dimensionId} ${x} ${y} ${z}`;
}
