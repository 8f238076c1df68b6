import { readFileSync } from "node:fs";
import path from "node:path";

export type StateValue = boolean | number | string;
export type States = Readonly<Record<string, StateValue>>;

/** What a block offers to collide with: nothing in any state, a whole cube in every state, or something between. */
export type Shape = "none" | "part" | "full";

/** The vanilla blocks that have all these facts in common. */
export interface BlockRow {
  /** Without their namespace, separated by spaces. */
  ids: string;
  defaults: States;
  /** The highest value of each numeric state whose range here is not the usual one. */
  highest?: Record<string, number>;
  /** The name under which earlier games stored the block's half or direction. */
  oldState?: string;
  /** Whether the oldest game lacks the block. */
  isNew?: boolean;
  /** The states that the oldest game lacks. */
  newStates?: string[];
  shape: Shape;
  isBlastProof?: boolean;
  tags: string[];
}

export interface BlockTable {
  sources: string[];
  stateValues: Record<string, StateValue[]>;
  blocks: BlockRow[];
}

export function readBlockTable(): BlockTable {
  return JSON.parse(readFileSync(path.join(__dirname, "blocks.json"), "utf8")) as BlockTable;
}
