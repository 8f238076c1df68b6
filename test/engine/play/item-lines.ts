import { stackOf } from "../api/item";
import { type Session } from "../api/session";
import { Hands } from "../client/hands";
import { ScenarioError } from "../errors";
import { type Game } from "../game";
import { HOTBAR_SLOTS, type PlayerState } from "../world/entities";
import { type Directive } from "./words";

export const ITEM_LINES: Directive[] = [
  {
    usage: "@slot N",
    leastTicks: 1,
    parse(words, game) {
      const slot = words.count();
      if (slot >= HOTBAR_SLOTS) throw words.mistake(`The hotbar's slots are 0 to ${HOTBAR_SLOTS - 1}`);
      return () => void (onlinePlayer(game).selectedSlot = slot);
    },
  },
  {
    usage: "@charge TICKS",
    leastTicks: 1,
    parse(words, game) {
      const ticks = words.count(1);
      return () => charge(game, onlinePlayer(game), ticks);
    },
  },
];

function onlinePlayer({ player }: Game): PlayerState {
  if (!player.isOnline) throw new ScenarioError(`${player.name} has left`);
  return player;
}

/** Holds the use button down, and lets go after these ticks or when the item's use is over. */
function charge(game: Game, player: PlayerState, ticks: number): void {
  const { server } = game;
  const item = player.inventory[player.selectedSlot];
  const useTicks = item && server.itemKind(item.typeId)?.useTicks;
  if (!useTicks) throw new ScenarioError(`${player.name} holds no item with a use duration`);
  const use = (useDuration: number) => (session: Session) => ({
    source: session.entity(player),
    itemStack: stackOf(session, item),
    useDuration,
  });
  const held = Math.min(ticks, useTicks);
  new Hands(server, player).use(undefined);
  server.after("itemStartUse", use(useTicks));
  game.tick(held);
  server.after("itemStopUse", use(useTicks - held));
}
