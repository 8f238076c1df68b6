import { type Game, type Vec } from "../engine";
import { canonical, type Item, listItems } from "../engine/world/items";
import { cellOfKey } from "../judge/cells";
import { listed } from "../judge/failure";
import { itemsIn, Snapshot } from "../judge/snapshot";
import { start } from "../scripts/harness";

export const GAMES = ["oldest", "newest"] as const;

export const SWORD: Item = {
  typeId: "minecraft:diamond_sword",
  amount: 1,
  nameTag: "Sting",
  lore: ["Old"],
  damage: 7,
  enchantments: { sharpness: 3 },
};

export function stack(name: string, amount: number, more: Partial<Item> = {}): Item {
  return { typeId: `minecraft:${name}`, amount, ...more };
}

/** Puts a container with some stacks into the world, unseen by the pack. */
export function stock(game: Game, at: Vec | string, items: Record<number, Item>, block = "chest") {
  game.blocks().set(typeof at === "string" ? cellOfKey(at) : at, block, { data: { items } });
}

/** A world in which Alex is the owner. Lines are separated by semicolons. */
export async function realm(options: Parameters<typeof start>[0] = {}) {
  const { game } = await start(options);
  const play = (lines: string) => game.play(lines.replaceAll("; ", "\n"));
  /** Plays lines, and returns the chat of the last. */
  const say = (lines: string) => play(lines).at(-1)!.chat.join("\n");
  return {
    game,
    say,
    ask: (lines: string) => play(lines).at(-1)!.value,
    /** A member does something, and then it is Alex's turn again. */
    by: (name: string, lines: string) => void play(`@as ${name} member; ${lines}; @idle; @as Alex`),
    /** Notes the world, and returns a function that lists the cells which differ from that. */
    note() {
      const world = new Snapshot(game);
      return () => listed(world.differences(new Snapshot(game)));
    },
    /** How many of each item there are in containers, on the ground and with players. */
    census: () => Object.fromEntries(itemsIn(game)),
    carried: (name: string) =>
      listItems(game.world.players.get(name)!.inventory)
        .filter(({ typeId }) => !typeId.startsWith("strata:"))
        .map(({ typeId, amount }) => `${typeId.slice(10)} ${amount}`),
    ground: () => [...game.world.entities.values()].flatMap(({ item }) => (item ? [canonical(item)] : [])),
    /** A player picks up all that has dropped. */
    pickUp(name: string) {
      const player = game.world.players.get(name)!;
      for (const { id, item } of game.world.entities.values()) {
        if (!item) continue;
        const free = [...Array(36).keys()].find((slot) => !player.inventory[slot])!;
        player.inventory = { ...player.inventory, [free]: item };
        game.world.entities.delete(id);
      }
    },
  };
}
