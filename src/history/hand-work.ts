import { type Dimension, type ItemStack, type Player, system, type Vector3, world } from "@minecraft/server";
import { specOf } from "../blocks/block-spec";
import { faceFromDirection } from "../geometry/face";
import { traceCells } from "../geometry/ray";
import { specNear } from "../world/read/block-at";
import { across } from "../world/read/cells";
import { contentsOf, isHolder } from "../world/read/contents";
import type { Author } from "./entry";
import { blockChanged, broken, type HandChange, opened, placed, waterChanged } from "./hand-changes";

/** Whose work an explosion is. The game does not say who lit the fuse. */
const EXPLOSION: Author = { id: "minecraft:explosion", name: "an explosion" };
/** How far along a player's sight a bucket can reach. */
const BUCKET_REACH = 8;

/** Takes changes. Those that may come in their thousands are not `urgent`, and are saved together. */
export type Report = (changes: HandChange[], urgent: boolean) => void;

function authorOf({ id, name }: Player): Author {
  return { id, name };
}

/** The source of water, lava or snow in a cell, as far as a bucket can change it. */
function sourceIn(dimension: Dimension, cell: Vector3): string {
  const spec = specNear(dimension, cell);
  if (!spec) return "";
  if ((spec.kind === "liquid" && spec.states.liquid_depth === 0) || spec.id === "minecraft:powder_snow")
    return spec.id.replace("flowing_", "");
  return dimension.getBlock(cell)!.isWaterlogged ? "waterlogged" : "";
}

/** No event tells of a bucket's use, so the cells that it can reach are compared a tick later. */
function watchBucket(player: Player, cells: readonly Vector3[], report: Report): void {
  const [{ dimension }, author] = [player, authorOf(player)];
  const before = cells.map((cell) => sourceIn(dimension, cell));
  system.run(() =>
    system.run(() => {
      const changes = cells.flatMap((cell, index) => {
        const now = sourceIn(dimension, cell);
        const isWater = [now, before[index]].includes("waterlogged");
        if (now === before[index] || !specNear(dimension, cell)) return [];
        return isWater ? waterChanged(dimension, cell, author) : [blockChanged(dimension, cell, author)];
      });
      if (changes.length > 0) report(changes, true);
    }),
  );
}

function isBucket(item: ItemStack | undefined): boolean {
  return !!item && item.typeId.endsWith("bucket");
}

/** Reports from now on what players place, break, pour and open, and what explodes. */
export function watchHands(report: Report): void {
  const { afterEvents, beforeEvents } = world;
  afterEvents.playerPlaceBlock.subscribe(({ player, block }) => {
    report(placed(block.dimension, block.location, specOf(block.permutation), authorOf(player)), true);
  });
  afterEvents.playerBreakBlock.subscribe(({ player, block, brokenBlockPermutation }) => {
    report(broken(block.dimension, block.location, specOf(brokenBlockPermutation), authorOf(player)), true);
  });
  afterEvents.blockExplode.subscribe(({ dimension, block, explodedBlockPermutation }) => {
    const spec = specOf(explodedBlockPermutation);
    if (spec.kind !== "air") report(broken(dimension, block.location, spec, EXPLOSION), false);
  });
  // A click can put an item into a pot or a jukebox at once, so the contents are read before it takes effect.
  beforeEvents.playerInteractWithBlock.subscribe(({ player, block, blockFace, itemStack }) => {
    const { location } = block;
    if (isBucket(itemStack)) watchBucket(player, [location, across(location, faceFromDirection(blockFace))], report);
    const contents = isHolder(specOf(block.permutation)) ? contentsOf(block) : undefined;
    if (contents?.complete) report(opened(block, authorOf(player), contents.digest), true);
  });
  afterEvents.playerInteractWithBlock.subscribe(({ player, block }) => {
    const mustBeAssumed = isHolder(specOf(block.permutation)) && !contentsOf(block)?.complete;
    if (mustBeAssumed) report(opened(block, authorOf(player), undefined), true);
  });
  // A bucket that is aimed at water may click no block.
  beforeEvents.itemUse.subscribe(({ source, itemStack }) => {
    if (!isBucket(itemStack)) return;
    const steps = traceCells(source.getHeadLocation(), source.getViewDirection(), { maxDistance: BUCKET_REACH });
    watchBucket(
      source,
      Array.from(steps, ({ cell }) => cell),
      report,
    );
  });
}
