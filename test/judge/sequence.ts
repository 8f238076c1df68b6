import { type GameVersion, type Vec } from "../engine";
import { type Box } from "../engine/world/box";
import { type DimensionName } from "../engine/world/level";

export const OPERATORS = ["Alex", "Cy"];
export const BUILDERS = ["Bea"];
export const EDITORS = [...OPERATORS, ...BUILDERS];
/** A player who works only by hand, so that no undo can take that work for its author's own. */
export const VISITOR = "Dan";
/** An operator with no history, whose commands end nobody's redo stack. */
export const RESCUER = "Eve";

export function isOperator(name: string): boolean {
  return !BUILDERS.includes(name) && name !== VISITOR;
}

/** What one player does between two moments at which the game is idle. */
export interface Step {
  /**
   * An `edit` or a `history` step gives one reply with a count. `cancel` and `interrupt` cut an edit short, in
   * `together` several things happen at once, a `crash` loses a part of the save, and an `other` step changes no block.
   */
  kind: "edit" | "history" | "hand" | "cancel" | "interrupt" | "together" | "crash" | "other";
  actor: string;
  /** Who else gives commands in it. */
  others?: string[];
  /** The command or action that the step is about, by which failures are grouped. */
  name: string;
  lines: string[];
  /** The box that goes onto the actor's clipboard. */
  copies?: Box;
  /** How many times the clipboard may be put into the world. */
  pastes?: number;
  stacks?: { box: Box; times: number };
  /** Whose edits a rollback within a selection takes back, and where. */
  rollsBack?: { player: string; box: Box };
  /** The cells that a hand or an explosion works on. */
  cells?: Vec[];
}

/**
 * How a sequence ends. `recover` reverts every edit, and looks for every missing mark. The others follow no work by hand: `undo` undoes
 * everything, `undo-redo` then redoes it, and `revert` does both by the edits' numbers, in any order.
 * In a sequence that ends with `repair`, the visitor is a griefer. One that ends with `both-ways` is played in two
 * worlds, with and without shortcuts.
 */
export type Ending = "recover" | "undo" | "undo-redo" | "revert" | "repair" | "both-ways";

export interface Sequence {
  seed: number;
  game: GameVersion;
  quirks: number;
  /** The lines that set the scene. */
  scene: string[];
  /** Where the players work. */
  dimension: DimensionName;
  area: Box;
  steps: Step[];
  ending: Ending;
}

export function usesForce({ lines }: Step): boolean {
  return lines.some((line) => line.endsWith(" force"));
}
