import { keyOf } from "../../engine/world/box";
import { type Breach } from "../failure";
import { type Outcome } from "../recorder";
import { type Knowledge } from "./check";

/** Checks that only a hand makes items drop. The game is idle after each step, so every drop has one cause. */
export class Drops {
  constructor(private readonly knowledge: Knowledge) {}

  check(outcome: Outcome): Breach[] {
    const { game } = this.knowledge;
    if (outcome.step.kind === "hand") return [];
    const { drops } = outcome;
    if (drops.length === 0) return [];
    const details = drops.slice(0, 12).map(({ typeId, location }) => `${typeId} dropped at ${keyOf(location)}`);
    return [{ invariant: "drops", details, proof: ["@drops", `@expect ${game.drops.length - drops.length}`] }];
  }
}
