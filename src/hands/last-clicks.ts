import { type Dimension, type Player, type Vector3, world } from "@minecraft/server";

/** No event says that a container was closed, but no player has one open from further away than this. */
export const HAND_REACH = 12;

const lastClicks = new Map<string, { dimension: Dimension; location: Vector3 }>();
let watching = false;

/** Remembers from now on which block each player has clicked last. */
export function watchClicks(): void {
  if (watching) return;
  const { playerInteractWithBlock, playerLeave } = world.afterEvents;
  playerInteractWithBlock.subscribe(({ player, block: { dimension, location } }) =>
    lastClicks.set(player.id, { dimension, location }),
  );
  playerLeave.subscribe(({ playerId }) => lastClicks.delete(playerId));
  watching = true;
}

/** The one cell that a player may have open. If their last click came before the watch, it is the one they look at. */
export function mayHaveOpen(player: Player): Vector3 | undefined {
  const clicked = lastClicks.get(player.id) ?? player.getBlockFromViewDirection({ maxDistance: HAND_REACH })?.block;
  return clicked?.dimension.id === player.dimension.id ? clicked.location : undefined;
}
