import { type Game, type Vec } from "../engine";
import { afterBucket, type BucketContents } from "../engine/client/bucket";
import { ScenarioError } from "../engine/errors";
import { plus } from "../engine/world/box";
import { listItems } from "../engine/world/items";
import { hasWater, permutationOf } from "../engine/world/palette";

/** Whether a player could do this now. The engine would also put a chest into thin air, or a torch on nothing. */
export function isPossible(game: Game, line: string): boolean {
  const [action, x, y, z, what] = line.split(" ");
  const at = { x: Number(x), y: Number(y), z: Number(z) };
  const { store } = game.world.levels[game.player.dimension];
  const block = () => permutationOf(store.at(at));
  switch (action) {
    case "@chest": {
      const items = listItems(store.dataAt(at)?.items);
      return items.length < block().slots && items.every(({ typeId }) => typeId !== `minecraft:${what}`);
    }
    case "@take":
    case "@steal":
      return block().slots > 0;
    case "@sign":
      return block().isSign;
    case "@break":
    case "@ignite":
      return !block().isAir && !block().isLiquid;
    case "@send":
      return [...game.world.entities.values()].some(({ typeId }) => typeId === `minecraft:${x}`);
    case "@place":
      return canPlace(game, at, what);
    case "@bucket":
      return changesWithBucket(store.at(at), what as BucketContents);
    default:
      return true;
  }
}

function canPlace({ world, player }: Game, at: Vec, block: string): boolean {
  const { support, partner } = world.registry.parse(block);
  const cell = (offset: Vec) => world.levels[player.dimension].store.at(plus(at, offset));
  const isFree = (offset: Vec) => permutationOf(cell(offset)).isAir || permutationOf(cell(offset)).isLiquid;
  const around = { block: (offset: Vec) => permutationOf(cell(offset)), hasWater: (to: Vec) => hasWater(cell(to)) };
  return isFree({ x: 0, y: 0, z: 0 }) && (!partner || isFree(partner.offset)) && (!support || support.holds(around));
}

function changesWithBucket(cell: number, contents: BucketContents): boolean {
  try {
    return afterBucket(cell, contents, "") !== cell;
  } catch (error) {
    if (error instanceof ScenarioError) return false;
    throw error;
  }
}
