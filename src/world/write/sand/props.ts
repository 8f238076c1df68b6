import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { type BlockSpec, resolveSpec, standIn } from "../../../blocks/block-spec";
import type { Mask } from "../../../region/mask";
import { raised } from "../../read/cells";
import type { BlockPiece } from "../../read/palette";
import { matchingInWorld } from "../../read/scan";
import type { Aside } from "../recorder";

/** The prop for a cell over farmland, which stone would turn to dirt. */
export function lightProp(): BlockSpec {
  return resolveSpec("minecraft:web");
}

/** The stand-ins that keep sand up over some cells. */
export function propsFor(dimension: Dimension, origin: Vector3, mask: Mask): BlockPiece[] {
  const overFarmland = matchingInWorld(dimension, raised(origin, -1), mask, blockIds().crushable);
  const props = [
    { mask: mask & ~overFarmland, source: standIn() },
    { mask: overFarmland, source: lightProp() },
  ];
  return props.filter((prop) => prop.mask);
}

/** Why a block that was saved as waiting is set aside. Only its stand-in is saved, and no other reason takes a prop. */
export function reasonOf(saved: { standIn: BlockSpec }): Aside["reason"] {
  return saved.standIn === standIn() || saved.standIn === lightProp() ? "sand" : "unheld";
}

/** Whether the stand-in of some blocks is a prop. */
export function isPropped({ reason }: Aside): boolean {
  return reason === "sand";
}
