import { type Game } from "../engine";
import { permutationOf } from "../engine/world/palette";
import { type Breach, expectCell, type Invariant, listed } from "../judge/failure";
import { type Difference, type Snapshot } from "../judge/snapshot";

/** Checks that the world is the wanted one. If the players were told that sand fell, only its amount must be. */
export function sameWorld(
  game: Game,
  invariant: Invariant,
  [wanted, found]: [Snapshot, Snapshot],
  hasSandFallen: boolean,
): Breach[] {
  const differences = wanted.differences(found);
  const faults = hasSandFallen ? changedAmounts(differences) : differences.length > 0 ? ["The world differs:"] : [];
  if (faults.length === 0) return [];
  const details = [...faults, ...listed(differences, ["should be", "is"])];
  return [{ invariant, details, proof: hasSandFallen ? ["@drops"] : expectCell(game, wanted, differences) }];
}

function changedAmounts(differences: Difference[]): string[] {
  const gains = new Map<string, number>();
  const add = (cell: number, amount: number): void => {
    const { name, falls } = permutationOf(cell);
    if (falls) gains.set(name, (gains.get(name) ?? 0) + amount);
  };
  for (const { before, after } of differences) {
    add(before.cell, -1);
    add(after.cell, 1);
  }
  return [...gains]
    .filter(([, gain]) => gain !== 0)
    .map(([name, gain]) => `Blocks fell, and there is ${Math.abs(gain)} ${name} too ${gain > 0 ? "many" : "few"}:`);
}
