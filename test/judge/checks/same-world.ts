import { keyOf } from "../../engine/world/box";
import { permutationOf } from "../../engine/world/palette";
import { cellOfKey, columnOf, holdingUp, neededBy } from "../cells";
import { type Moment } from "../excused-cells";
import { type Excuse } from "../excuses";
import { type Breach, expectCell, type Invariant, listed } from "../failure";
import { type Outcome } from "../recorder";
import { type Difference, isEntityMark, type Snapshot } from "../snapshot";
import { type Knowledge } from "./check";

/** Checks that the world after a step is as it was at some moment, in every cell and entity that nothing excuses. */
export function sameWorld(knowledge: Knowledge, invariant: Invariant, wanted: Moment, outcome: Outcome): Breach[] {
  const { game, excuses } = knowledge;
  const differences = wanted.world.differences(outcome.after);
  const reasons = explain(knowledge, differences, wanted, outcome.after);
  for (const excuse of reasons.values()) excuses.use(excuse);
  const wrong = differences.filter((cell) => !reasons.has(keyOf(cell.at)));
  if (wrong.length > 0) {
    const details = ["The world differs:", ...listed(wrong, ["should be", "is"])];
    return [{ invariant, details, proof: expectCell(game, wanted.world, wrong) }];
  }
  const details = [
    ...lostSand(knowledge, differences, reasons, wanted),
    ...strayEntities(knowledge, invariant, wanted, outcome),
  ];
  return details.length > 0 ? [{ invariant, details }] : [];
}

/** The excuse of each differing cell that has one, of its own or through a block that is tied to it. */
function explain(
  { ledger, excused }: Knowledge,
  differences: Difference[],
  wanted: Moment,
  found: Snapshot,
): Map<string, Excuse> {
  const reasons = new Map<string, Excuse>();
  const differing = new Set(differences.map(({ at }) => keyOf(at)));
  const excuse = (keys: Iterable<string>, reason: Excuse | undefined): void => {
    for (const key of keys) if (reason && differing.has(key) && !reasons.has(key)) reasons.set(key, reason);
  };
  // A container that was moved twice has passed through a place that need not differ.
  const passed = new Set<string>();
  const isExcused = (key: string): boolean =>
    reasons.has(key) || passed.has(key) || excused.excuseFor(key, wanted) !== undefined;
  for (const key of differing) excuse([key], excused.excuseFor(key, wanted));
  for (let known = -1; known < reasons.size + passed.size && reasons.size < differing.size;) {
    known = reasons.size + passed.size;
    excuse(holdingUp(found, [...reasons.keys()].map(cellOfKey)), "holds-up");
    for (const { at } of differences)
      if (neededBy(wanted.world, at).some((next) => reasons.has(keyOf(next)))) excuse([keyOf(at)], "unheld");
    for (const entry of ledger.entries.values()) {
      const places = excused.containersOf(entry, found);
      if (!places.some(isExcused)) continue;
      excuse(places, "moved-container");
      for (const key of places) passed.add(key);
    }
  }
  return reasons;
}

/** Sand may lie lower than it did, but where nothing else has interfered there is as much of it. */
function lostSand(
  { excused }: Knowledge,
  differences: Difference[],
  reasons: Map<string, Excuse>,
  wanted: Moment,
): string[] {
  const fallen = differences.filter(({ at }) => reasons.get(keyOf(at)) === "fell");
  const mayHaveGone = (key: string): boolean =>
    (["by-hand", "holds-up", "erased", "crash"] as const).some((excuse) => excused.hasStruck(excuse, key));
  const isSettled = [...reasons].every(([key, reason]) => reason !== "unfinished" && !mayHaveGone(key));
  const waited = [...wanted.owed].flatMap(([key, excuse]) => (excuse === "waiting" ? [columnOf(key)] : []));
  if (!isSettled || fallen.some(({ at }) => excused.isWaiting(keyOf(at)) || waited.includes(columnOf(keyOf(at)))))
    return [];
  const gains = new Map<string, number>();
  const add = (cell: number, amount: number): void => {
    const { name, falls } = permutationOf(cell);
    if (falls) gains.set(name, (gains.get(name) ?? 0) + amount);
  };
  for (const { before, after } of fallen) {
    add(before.cell, -1);
    add(after.cell, 1);
  }
  const faults = [...gains]
    .filter(([, gain]) => gain !== 0)
    .map(([name, gain]) => `Blocks fell, and there is ${Math.abs(gain)} ${name} too ${gain > 0 ? "many" : "few"}:`);
  return faults.length > 0 ? [...faults, ...listed(fallen, ["should be", "is"])] : [];
}

function strayEntities(
  { excused, excuses }: Knowledge,
  invariant: Invariant,
  wanted: Moment,
  outcome: Outcome,
): string[] {
  const where = (world: Snapshot, mark: string): string => world.placesOf(mark).map(keyOf).join(" and ") || "nowhere";
  return wanted.world
    .movedMarks(outcome.after)
    .filter(isEntityMark)
    .filter((mark) => {
      const excuse = excused.excuseFor(mark, wanted);
      if (excuse) excuses.use(excuse);
      return !excuse;
    })
    .map((mark) => `The ${mark} should be at ${where(wanted.world, mark)}, and is at ${where(outcome.after, mark)}.`);
}
