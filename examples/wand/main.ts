// A survival wand. A stick that is used on a log fells its tree into the inventory. On a building block, it adds a layer
// of that block from the inventory. /wand:undo and /wand:redo settle up by what they really change, also after a restart.
import {
  type Block,
  CommandPermissionLevel,
  type Container,
  type Direction,
  ItemStack,
  Player,
  system,
  world,
} from "@minecraft/server";
import { CellUtils, connectedQuery, faceFromDirection, TransactionManager } from "bedrock-strata";

const LOG = /^minecraft:(oak|spruce|birch|jungle|acacia|dark_oak|mangrove|cherry|pale_oak)_log$/;
/** Each of these is placed from an item of the same id, and never changes by itself. */
const BUILDING_BLOCK = /^minecraft:(\w+_planks|cobblestone|cobbled_deepslate|stone_bricks|\w+_wool)$/;
const LAYER_REACH = 2;
const TREE_REACH = 24;
const MOST_LOGS = 256;

type Items = Record<string, number>;

function historyOf(player: Player): TransactionManager {
  return new TransactionManager(player.dimension, { namespace: "wand", author: player });
}

function inventoryOf(player: Player): Container {
  return player.getComponent("minecraft:inventory")!.container;
}

function countOf(player: Player, id: string): number {
  const inventory = inventoryOf(player);
  const stacks = Array.from({ length: inventory.size }, (_, slot) => inventory.getItem(slot));
  return stacks.reduce((sum, stack) => sum + (stack?.typeId === id ? stack.amount : 0), 0);
}

/** Gives items, or takes them if `amount` is negative. What does not fit lands at the player's feet. */
function give(player: Player, id: string, amount: number): void {
  const inventory = inventoryOf(player);
  for (let left = amount; left > 0; left -= 64) {
    const rest = inventory.addItem(new ItemStack(id, Math.min(left, 64)));
    if (rest) player.dimension.spawnItem(rest, player.location);
  }
  for (let slot = 0, due = -amount; due > 0 && slot < inventory.size; slot++) {
    const stack = inventory.getItem(slot);
    if (stack?.typeId !== id) continue;
    const taken = Math.min(due, stack.amount);
    due -= taken;
    inventory.setItem(slot, taken < stack.amount ? Object.assign(stack, { amount: stack.amount - taken }) : undefined);
  }
}

/** Gives or takes the blocks that the wand deals in. Any other, such as water that ran into a hole, is free. */
function settle(player: Player, blocks: Items, sign: 1 | -1): void {
  for (const [id, amount] of Object.entries(blocks)) if (isTraded(id)) give(player, id, sign * amount);
}

function isTraded(id: string): boolean {
  return LOG.test(id) || BUILDING_BLOCK.test(id);
}

function build(player: Player, clicked: Block, direction: Direction): string {
  const { dimension, typeId, permutation, location } = clicked;
  const face = faceFromDirection(direction);
  const front = CellUtils.side(location, face);
  const [first, second] = (["x", "y", "z"] as const).filter((axis) => front[axis] === location[axis]);
  const { min, max } = dimension.heightRange;
  const free = [];
  for (let a = -LAYER_REACH; a <= LAYER_REACH; a++) {
    for (let b = -LAYER_REACH; b <= LAYER_REACH; b++) {
      const behind = { ...location, [first]: location[first] + a, [second]: location[second] + b };
      const cell = CellUtils.side(behind, face);
      if (cell.y < min || cell.y >= max) continue;
      if (dimension.getBlock(behind)?.typeId === typeId && dimension.getBlock(cell)?.isAir) free.push(cell);
    }
  }
  const cells = free.slice(0, countOf(player, typeId));
  if (cells.length === 0) return free.length > 0 ? "You have none of that block." : "There is no room to build.";

  const transaction = historyOf(player).createPendingTransaction("layer");
  try {
    for (const cell of cells) transaction.setBlock(cell, permutation);
  } catch (error) {
    transaction.rollBack();
    throw error;
  }
  give(player, typeId, -cells.length);
  transaction.submit();
  return `Placed ${cells.length}.`;
}

async function fell(player: Player, { dimension, location, typeId }: Block): Promise<string> {
  const history = historyOf(player);
  // Branches may meet the trunk only at a corner. The query rejects if the "tree" turns out to be a log house.
  const tree = await history.query(connectedQuery(dimension, location, { across: "corners", reach: TREE_REACH }), {
    maxCells: MOST_LOGS,
  });
  // The query took ticks, in which someone may have mined a log.
  const logs = [...tree].filter((cell) => dimension.getBlock(cell)?.typeId === typeId);
  if (logs.length === 0 || !player.isValid) return "That tree is gone.";

  const transaction = history.createPendingTransaction("tree");
  try {
    for (const cell of logs) transaction.setBlock(cell, "air");
  } catch (error) {
    transaction.rollBack();
    throw error;
  }
  give(player, typeId, logs.length);
  transaction.submit();
  return `Felled ${logs.length}.`;
}

async function step(player: Player, direction: "undoAsync" | "redoAsync"): Promise<string> {
  let paid: Items = {};
  let lacking: [string, number] | undefined;
  const { edits, blocks } = await historyOf(player)[direction]({
    keepOwnWork: true,
    // The price is taken ahead, since a step in distant chunks takes ticks in which the items could be put away.
    approve({ placed }) {
      lacking = Object.entries(placed).find(([id, amount]) => isTraded(id) && countOf(player, id) < amount);
      if (!lacking) settle(player, (paid = placed), -1);
      return !lacking;
    },
  });
  if (lacking) return `That needs ${lacking[1]} ${lacking[0]}.`;
  // What was mined or built over since is in neither count.
  const { placed, removed } = blocks!;
  const change = { ...removed };
  for (const id of new Set([...Object.keys(paid), ...Object.keys(placed)]))
    change[id] = (removed[id] ?? 0) + (paid[id] ?? 0) - (placed[id] ?? 0);
  settle(player, change, 1);
  return edits.length > 0
    ? `${direction === "undoAsync" ? "Undid" : "Redid"} your ${edits[0].name}.`
    : "Nothing is left.";
}

/** Neither a before-event nor a command's callback may change the world, so the work waits for the next tick. */
function later(player: Player, work: () => string | Promise<string>): void {
  system.run(async () => {
    let reply: string;
    try {
      reply = await work();
    } catch (error) {
      reply = `That did not work. ${String(error)}`;
    }
    if (player.isValid) player.sendMessage(reply);
  });
}

world.beforeEvents.playerInteractWithBlock.subscribe((event) => {
  const { player, block, blockFace, itemStack, isFirstEvent } = event;
  if (itemStack?.typeId !== "minecraft:stick" || !isTraded(block.typeId)) return;
  event.cancel = true;
  if (!isFirstEvent) return;
  later(player, () => {
    if (LOG.test(block.typeId)) return fell(player, block);
    return BUILDING_BLOCK.test(block.typeId) ? build(player, block, blockFace) : "That block is gone.";
  });
});

system.beforeEvents.startup.subscribe(({ customCommandRegistry }) => {
  for (const verb of ["undo", "redo"] as const) {
    const command = {
      name: `wand:${verb}`,
      description: `The wand's ${verb}`,
      permissionLevel: CommandPermissionLevel.Any,
      cheatsRequired: false,
    };
    customCommandRegistry.registerCommand(command, ({ sourceEntity: player }) => {
      if (player instanceof Player) later(player, () => step(player, `${verb}Async`));
      return undefined;
    });
  }
});
