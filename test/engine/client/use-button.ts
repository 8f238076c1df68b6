import { stackOf } from "../api/item";
import { type Server } from "../server";
import { type Vec } from "../world/box";
import { type PlayerState } from "../world/entities";
import { type Item } from "../world/items";
import { Hands } from "./hands";

/** The typings say that the event repeats, and not how often. This is the pace at which held blocks are placed. */
const REPEAT_TICKS = 4;

interface Press {
  readonly item: Item | undefined;
  readonly slot: number;
  readonly dimension: string;
  readonly since: number;
  /** How long the item can be charged, if it is being charged. */
  readonly useTicks: number | undefined;
}

/** The use buttons that players are holding down. */
export class UseButtons {
  private readonly presses = new Map<PlayerState, Press>();

  constructor(private readonly server: Server) {}

  /** Presses the button on a block or into the air. An item with a use duration starts to charge. */
  press(player: PlayerState, at: Vec | undefined): void {
    const { world } = this.server;
    this.release(player);
    const { selectedSlot: slot, dimension } = player;
    const item = player.inventory[slot];
    const wentThrough = new Hands(this.server, player).use(at);
    const charges = item && (wentThrough || world.quirks.cancelledClickCharges);
    const useTicks = charges ? this.server.itemKind(item.typeId)?.useTicks : undefined;
    const press = { item, slot, dimension, since: world.currentTick, useTicks };
    this.presses.set(player, press);
    this.raise("itemStartUse", player, press);
  }

  /** Lets go, if the button is down. */
  release(player: PlayerState): void {
    const press = this.presses.get(player);
    this.presses.delete(player);
    if (press && player.isOnline) this.raise("itemStopUse", player, press);
  }

  /** Repeats the clicks on blocks within reach, and ends the uses that cannot go on. */
  tick(): void {
    for (const [player, { slot, dimension, since, useTicks = Infinity }] of this.presses) {
      const held = this.server.world.currentTick - since;
      const isOver = !player.isOnline || player.selectedSlot !== slot || player.dimension !== dimension;
      if (isOver || held >= useTicks) this.release(player);
      else if (held > 0 && held % REPEAT_TICKS === 0) new Hands(this.server, player).repeatUse();
    }
  }

  /** The world stopped. */
  forget(): void {
    this.presses.clear();
  }

  private raise(event: string, player: PlayerState, { item, since, useTicks }: Press): void {
    if (!useTicks) return;
    const useDuration = useTicks - (this.server.world.currentTick - since);
    this.server.after(event, (s) => ({ source: s.entity(player), itemStack: stackOf(s, item), useDuration }));
  }
}
