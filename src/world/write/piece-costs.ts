import type { Vector3 } from "@minecraft/server";
import { countMask, type Mask } from "../../region/mask";
import { isSnapshot, type Piece } from "../snapshots/piece";
import { costOfLeavingOut } from "./placement";

// What a write spends on each snapshot, and on each dependent block in one, in milliseconds on a server.
const MS_PER_SNAPSHOT = 0.55;
const MS_PER_TIE = 0.03;

/** Some cells of a snapshot, and what writing them costs. */
export interface PieceCost {
  readonly mask: Mask;
  /** For placing them and leaving out its other cells. Fewer cells make this no cheaper. */
  readonly placing: number;
  /** For judging the dependent blocks among them. */
  readonly judging: number;
}

/** The snapshots among some pieces, as far as they go into some cells. */
export function costsOf(origin: Vector3, pieces: readonly Piece[], cells: Mask): PieceCost[] {
  const costs: PieceCost[] = [];
  for (const { mask: all, source } of pieces) {
    const mask = all & cells;
    if (!mask || !isSnapshot(source)) continue;
    const placing = MS_PER_SNAPSHOT + costOfLeavingOut(source, origin, mask);
    const share = mask === all ? 1 : countMask(mask) / countMask(all);
    costs.push({ mask, placing, judging: source.ties.length * MS_PER_TIE * share });
  }
  return costs;
}
