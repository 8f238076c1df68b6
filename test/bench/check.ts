import { type Game } from "../engine";
import { permutationOf } from "../engine/world/palette";
import { type Snapshot } from "../judge/snapshot";
import { sameWorld } from "./same-world";
import { eachCell } from "./scenes";
import { type Workload } from "./workloads";

export type Case = Pick<Workload, "name" | "setUp" | "edit" | "box" | "expected" | "onlyReads">;

/**
 * Throws unless each cell in and just around the box is as expected, and returns how many have changed. Sand and
 * attachments are passed over, since they fall or go with their support.
 */
export function checkEdit({ name, box, expected }: Case, original: Snapshot, edited: Snapshot): number {
  const loose = new Set<string>();
  const nameIn = (world: Snapshot) => (x: number, y: number, z: number) => {
    const block = permutationOf(world.store.at({ x, y, z }));
    if (block.falls || block.isFragile) loose.add(block.name);
    return block.name;
  };
  const [before, after, [a, b]] = [nameIn(original), nameIn(edited), box];
  const counts = new Map<string, number>();
  let [changed, mixed] = [0, 0];
  eachCell(box, 1, (x, y, z) => {
    const inside = x >= a[0] && x <= b[0] && y >= a[1] && y <= b[1] && z >= a[2] && z <= b[2];
    const [found, old] = [after(x, y, z), before(x, y, z)];
    const allowed = (inside && expected(x, y, z, before)) || [old];
    if (!allowed.includes(found) && ![found, ...allowed].some((each) => loose.has(each)))
      throw new Error(`${name}: ${x} ${y} ${z} is ${found}, not ${allowed.join(" or ")}`);
    if (found !== old) changed++;
    if (allowed.length > 1 && ++mixed) counts.set(found, (counts.get(found) ?? 0) + 1);
  });
  if ([...counts.values()].some((count) => Math.abs(count / mixed - 0.5) > 0.01))
    throw new Error(`${name}: the mix is uneven`);
  return changed;
}

/** Throws unless the world is the original, or where sand was said to fall, has as much of it. Returns the cells that differ. */
export function checkUndo(
  game: Game,
  { name }: Pick<Case, "name">,
  worlds: [Snapshot, Snapshot],
  hasSandFallen: boolean,
): number {
  const [breach] = sameWorld(game, "undo-last", worlds, hasSandFallen);
  if (breach) throw new Error(`${name}, after the undo: ${breach.details.join("\n")}`);
  return worlds[0].differences(worlds[1]).length;
}
