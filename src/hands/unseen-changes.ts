import { Vector3Utils } from "@minecraft/math";
import type { Block, Player, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import { FACES } from "../geometry/face";
import { specNear } from "../world/read/block-at";
import { across, raised } from "../world/read/cells";
import { sharingContents } from "../world/read/contents";
import { HAND_REACH, mayHaveOpen } from "./last-clicks";

/** Blocks that move items into or out of their neighbours. */
const MOVES_ITEMS = /^minecraft:(hopper|dropper|crafter)$/;
/** Blocks that use up or make items by themselves. */
const WORKS_ITEMS = /^minecraft:(lit_)?(furnace|blast_furnace|smoker|brewing_stand|dispenser)$/;
/** A hopper minecart on one empties the container above. */
const RAIL = /^minecraft:(\w+_)?rail$/;

/** Whether the game may move a container's items, for which it raises no event. */
export function isInMachine(block: Block, spec: BlockSpec): boolean {
  if (!spec.holdsItems) return false;
  if (MOVES_ITEMS.test(spec.id) || WORKS_ITEMS.test(spec.id)) return true;
  const is = (kind: RegExp, cell: Vector3): boolean => kind.test(specNear(block.dimension, cell)?.id ?? "");
  return sharingContents(block, spec).some(
    (cell) => is(RAIL, raised(cell, -1)) || FACES.some((face) => is(MOVES_ITEMS, across(cell, face))),
  );
}

/** A player who may have a container or a sign open already. */
export function userOf(block: Block, spec: BlockSpec): Player | undefined {
  return block.dimension.getPlayers({ location: block.location, maxDistance: HAND_REACH }).find((player) => {
    const open = mayHaveOpen(player);
    return open && sharingContents(block, spec).some((cell) => Vector3Utils.equals(cell, open));
  });
}
