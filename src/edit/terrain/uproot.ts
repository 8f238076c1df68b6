/** A cactus breaks when a block comes beside it, and a reed when the water beside its soil goes. Each drops an item. */
import { factsOf } from "../../blocks/block-facts";
import { air } from "../../blocks/block-spec";
import type { Plan, PlannedSection, Planning } from "../../history/edit";
import { RegionBuilder } from "../../region/region";
import type { Job } from "../../runtime/job";
import { isSnapshot, type Piece, unionOf } from "../../world/snapshots/piece";
import type { Test } from "../block-mask";
import { plannedSection, planOf } from "../plan";
import { isWet, where } from "./block-tests";
import { beside, joined, lifted, without } from "./layers";

const CACTUS: Test = { types: ["minecraft:cactus"] };
const REEDS: Test = { types: ["minecraft:reeds"] };

/** The test for cells in which a block would break a cactus. */
export const BESIDE_CACTUS: Test = { touching: CACTUS };
/** The test for cells whose water a reed may need. */
export const BESIDE_REEDS: Test = { dy: 1, at: { touching: REEDS } };

function collides({ source }: Piece): boolean {
  return isSnapshot(source) || factsOf(source.id)?.shape !== "none";
}

/** A plan that also removes the cacti and reeds which it would break, so that nothing drops. */
export function* withUprooting(planning: Planning, plan: Plan): Job<Plan> {
  const sections: PlannedSection[] = [...plan.sections];
  const [all, firm] = [new RegionBuilder(), new RegionBuilder()];
  for (const { origin, mask, stroke } of sections) {
    all.addShifted(origin, mask);
    firm.addShifted(origin, unionOf(stroke(mask).pieces.filter(collides)));
    yield;
  }
  const [written, filled] = [all.build(), firm.build()];
  const cacti = yield* where(planning, yield* without(yield* beside(filled), written), CACTUS);
  const banks = yield* lifted(yield* beside(yield* where(planning, filled, isWet())), 1);
  const doomed = yield* joined(cacti, yield* where(planning, yield* without(banks, written), REEDS));
  if (doomed.isEmpty()) return plan;
  const removals = [...doomed.sections()].map(({ origin, mask }) => plannedSection(origin, [{ mask, source: air() }]));
  return yield* planOf(planning, [...removals, ...sections]);
}
