import { type Vec } from "../engine";
import { FACES, keyOf, plus } from "../engine/world/box";
import { permutationOf } from "../engine/world/palette";
import { type Contents, type Snapshot } from "./snapshot";

/** The key of the column that a cell's key lies in. */
export function columnOf(key: string): string {
  return key.replace(/ \S+ /, " ");
}

export function cellOfKey(key: string): Vec {
  const [x, y, z] = key.split(" ").map(Number);
  return { x, y, z };
}

/** The blocks that hold an item or text which scripts cannot read. */
export const UNREADABLE =
  /^(lectern|\w*command_block|\w*frame|flower_pot|jukebox|decorated_pot|\w*campfire|chiseled_bookshelf)$/;

export function isContainerOrSign({ cell }: Contents): boolean {
  const { slots, isSign, name } = permutationOf(cell);
  return slots > 0 || isSign || UNREADABLE.test(name);
}

export function falls({ cell }: Contents): boolean {
  return permutationOf(cell).falls;
}

/** The cells that decide whether the block in a cell stays: its supports, its other half, or the floor under sand. */
export function neededBy(world: Snapshot, at: Vec): Vec[] {
  const { support, partner, falls } = permutationOf(world.store.at(at));
  const offsets = [...(support?.offsets ?? []), ...(partner ? [partner.offset] : []), ...(falls ? [FACES.down] : [])];
  return offsets.map((offset) => plus(at, offset));
}

/** The keys of the cells that some blocks need, and of those that these need in turn. */
export function holdingUp(world: Snapshot, cells: Vec[]): Set<string> {
  const [found, open] = [new Set<string>(), [...cells]];
  for (const at of open) {
    for (const next of neededBy(world, at)) {
      if (!found.has(keyOf(next))) open.push(next);
      found.add(keyOf(next));
    }
  }
  return found;
}
