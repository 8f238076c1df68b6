import { type Game } from "../engine";
import { type Box, keyOf } from "../engine/world/box";
import { type Breach, listed } from "./failure";
import { type Recorder } from "./recorder";
import { hangingIn } from "./scene";
import { type Step } from "./sequence";

/** Edits that draw random numbers, which the two worlds may do in another order. */
const BY_CHANCE = /,|random|forest|tree|scatter|roughen|brush|preview/;

/**
 * A structure is placed even over its like, and plain blocks are not. So this shortcut decides whether a paste that
 * changes nothing uses up a number of the history.
 */
export const SAME_IN_BOTH = "plainBlocks";

/** Lines that turn hanging sand to stone. It falls when any block beside it is written, even with its like. */
export function withoutHangingSand(game: Game, area: Box): string[] {
  return hangingIn(game, area).map((at) => `@fill stone ${keyOf(at)} ${keyOf(at)}`);
}

/** Whether a step does the same however many ticks and calls it takes. */
export function isRepeatable({ kind, lines }: Step): boolean {
  return ["edit", "history", "hand", "other"].includes(kind) && !lines.some((line) => BY_CHANCE.test(line));
}

/** Plays a step in a world with shortcuts and in its twin with none, and holds the one against the other. */
export function playBothWays(real: Recorder, twin: Recorder, step: Step): Breach[] {
  const [quick, slow] = [real.play(step), twin.play(step)];
  const differences = slow.after.differences(quick.after);
  const [said, wanted] = [quick, slow].map(({ chat }) =>
    chat.filter((text) => !text.startsWith("Welcome")).join(" | "),
  );
  const details = [
    ...listed(differences, ["without shortcuts is", "with them is"]),
    ...(said === wanted ? [] : [`With shortcuts: ${said}`, `Without: ${wanted}`]),
  ];
  return details.length > 0 ? [{ invariant: "both-ways", details }] : [];
}
