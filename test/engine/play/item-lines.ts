import { ScenarioError } from "../errors";
import { type Game } from "../game";
import { plus, type Vec } from "../world/box";
import { headOf, HOTBAR_SLOTS, type PlayerState } from "../world/entities";
import { CLICK_TICKS } from "./player-lines";
import { type Directive } from "./words";

/** The middle of a block's top. */
const TOP = { x: 0.5, y: 0.99, z: 0.5 };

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
  {
    usage: "@aim X Y Z",
    parse(words, game) {
      const at = words.cell();
      return () => aim(onlinePlayer(game), at);
    },
  },
  {
    usage: "@press [X Y Z]",
    parse(words, game) {
      const at = words.isDone ? undefined : words.cell();
      return () => press(game, at);
    },
  },
  {
    usage: "@release",
    leastTicks: CLICK_TICKS,
    parse: (_, game) => () => game.server.useButtons.release(onlinePlayer(game)),
  },
  {
    usage: "@drag X1 Y1 Z1 X2 Y2 Z2 TICKS",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      const [from, to, ticks] = [words.cell(), words.cell(), words.count(1)];
      return () => drag(game, from, to, ticks);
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
  server.useButtons.press(player, undefined);
  game.tick(Math.min(ticks, useTicks));
  server.useButtons.release(player);
}

function aim(player: PlayerState, at: Vec): void {
  const { x, y, z } = plus(plus(at, TOP), headOf(player), -1);
  const degrees = 180 / Math.PI;
  player.rotation = { x: -Math.atan2(y, Math.hypot(x, z)) * degrees, y: Math.atan2(-x, z) * degrees };
}

function press(game: Game, at: Vec | undefined): void {
  const player = onlinePlayer(game);
  if (at) aim(player, at);
  game.server.useButtons.press(player, at);
  game.server.deliver();
}

/** Presses while looking at one block, turns evenly to another, and lets go. */
function drag(game: Game, from: Vec, to: Vec, ticks: number): void {
  const player = onlinePlayer(game);
  aim(player, from);
  press(game, undefined);
  for (let tick = 1; tick <= ticks; tick++) {
    game.tick();
    aim(player, plus(from, plus(to, from, -1), tick / ticks));
  }
  game.server.useButtons.release(player);
}
