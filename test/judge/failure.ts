import { type Game } from "../engine";
import { keyOf } from "../engine/world/box";
import { Blocks } from "../engine/world/blocks";
import { type Level } from "../engine/world/level";
import { type Sequence } from "./sequence";
import { describe, type Difference, placeName, type Snapshot } from "./snapshot";

/** What the judge holds the pack to. */
export const INVARIANTS = {
  doubled: "No mark is doubled, except by a copy",
  lost: "Every mark is in the world, was taken or destroyed by hand, or can be recovered by a command",
  removed: "An undo or a redo never removes items or text that a player put in",
  overwritten: "An undo or a redo keeps what a player's hand, bucket or explosion changed",
  "undo-all": "Undoing everything in any order gives the original, but for what hands did",
  "redo-all": "With no work by hand, redoing everything in any order gives the edited world",
  "undo-last": "An undo straight after an edit, a revert or a rollback gives the world before it",
  drops: "Only a hand makes items drop",
  cancel: "An edit that is cancelled or fails leaves the world as it was",
  count: "A reply's count is the number of cells that differ",
  kept: "A reply says that it kept as many blocks as it left different",
  repair:
    "After a repair of one player the world equals one in which that player did nothing, but for others' later work",
  "repair-keeps": "A repair keeps what others have done since",
  "repair-once": "A second repair finds nothing",
  "both-ways": "With its shortcuts and without, the pack gives the same worlds and replies",
  rights: "A builder never undoes an operator's decision",
  blueprint: "A deleted blueprint is restored as it was saved",
  interrupted: "An author hears on joining that an edit was interrupted",
  error: "No script throws, hangs, logs a failure or replies that it failed",
  judge: "The judge's own scenes and steps can be played",
};

export type Invariant = keyof typeof INVARIANTS;

/** A broken invariant, as a check reports it. */
export interface Breach {
  invariant: Invariant;
  details: string[];
  /** Scenario lines that show it, and where one result is the right one, expect that. */
  proof?: string[];
}

export interface Failure extends Breach {
  seed: number;
  /** The name of the step that broke it. */
  step: string;
  /** The options of `npm run play`. */
  flags: string;
  scenario: string[];
}

/** The first failure of each invariant in a sequence. */
export class Failures extends Map<Invariant, Failure> {
  constructor(
    private readonly sequence: Pick<Sequence, "seed" | "game" | "quirks">,
    private readonly recorder: { scenario: string[] },
  ) {
    super();
  }

  report(step: string, breaches: Breach[]): void {
    const { seed, game, quirks } = this.sequence;
    for (const breach of breaches) {
      if (this.has(breach.invariant)) continue;
      const [flags, scenario] = [`--game ${game} --quirks ${quirks}`, [...this.recorder.scenario]];
      this.set(breach.invariant, { ...breach, seed, step, flags, scenario });
    }
  }
}

const MOST_LISTED = 12;

export function listed(differences: Difference[], [was, is] = ["was", "is"]): string[] {
  const lines = differences
    .slice(0, MOST_LISTED)
    .map(({ at, before, after }) => `${placeName(at)}: ${was} ${describe(before)}, ${is} ${describe(after)}`);
  return differences.length > MOST_LISTED ? [...lines, `and ${differences.length - MOST_LISTED} more`] : lines;
}

/** Lines that fail until the first of the differing cells is as it is in the wanted world. */
export function expectCell(game: Game, wanted: Snapshot, [{ at }]: Difference[]): string[] {
  const hash = new Blocks(game.world, { store: wanted.store } as Level).hash(at, at);
  return [`@block ${keyOf(at)}`, `@hash ${keyOf(at)} ${keyOf(at)}`, `@expect ${hash}`];
}
