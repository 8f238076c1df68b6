import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { air, type BlockSpec, resolveSpec } from "../../../blocks/block-spec";
import type { Mask } from "../../../region/mask";
import { matching } from "../../read/scan";

/** What a cell holds while its block is set aside. Farmland leaves dirt, as it would in the game. */
export function standInFor(spec: BlockSpec, isWet = false): BlockSpec {
  if (spec.crushable) return resolveSpec("minecraft:dirt");
  return isWet ? resolveSpec("minecraft:water") : air();
}

/** Those of some cells that still hold their stand-in. Water may have run into an empty one, or out of it. */
export function vacantCells(dimension: Dimension, origin: Vector3, mask: Mask, spec = air()): Mask {
  return matching(dimension, origin, mask, { types: spec.open ? blockIds().open : [spec.id] }, true);
}
