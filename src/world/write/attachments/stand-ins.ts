import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { air, type BlockSpec, resolveSpec, standIn } from "../../../blocks/block-spec";
import type { Mask } from "../../../region/mask";
import { raised } from "../../read/cells";
import { matching, matchingInWorld } from "../../read/scan";
import type { Piece } from "../../snapshots/piece";

/** What a cell holds while its block is set aside. Farmland leaves dirt, as it would in the game. */
export function standInFor(spec: BlockSpec, isWet = false): BlockSpec {
  if (spec.crushable) return resolveSpec("minecraft:dirt");
  return isWet ? resolveSpec("minecraft:water") : air();
}

/** Stand-ins that keep sand up. Stone would turn farmland under it to dirt, so a cobweb goes there. */
export function sandHolders(dimension: Dimension, origin: Vector3, mask: Mask): (Piece & { source: BlockSpec })[] {
  const overFarmland = matchingInWorld(dimension, raised(origin, -1), mask, blockIds().crushable);
  const holders = [
    { mask: mask & ~overFarmland, source: standIn() },
    { mask: overFarmland, source: resolveSpec("minecraft:web") },
  ];
  return holders.filter((holder) => holder.mask);
}

/** Whether a stand-in is one of {@link sandHolders}. */
export function holdsSand(spec: BlockSpec | undefined): boolean {
  return spec === standIn() || spec?.id === "minecraft:web";
}

/** Those of some cells that still hold their stand-in. Water may have run into an empty one, or out of it. */
export function vacantCells(dimension: Dimension, origin: Vector3, mask: Mask, spec = air()): Mask {
  return matching(dimension, origin, mask, { types: spec.open ? blockIds().open : [spec.id] }, true);
}
