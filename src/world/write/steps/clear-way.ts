import type { Vector3 } from "@minecraft/server";
import { cellsOf, countMask } from "../../../region/mask";
import type { Job } from "../../../runtime/job";
import { specAt } from "../../read/block-at";
import { bySection, cellKey, inBatches, maskOfCells } from "../../read/cells";
import { isHolder } from "../../read/contents";
import type { Dependent } from "../../read/neighbourhood";
import { isAir } from "../../snapshots/piece";
import { standInFor } from "../attachments/stand-ins";
import type { Writer } from "../writer";
import { costOfTakingOut } from "./prices";

const TAKEN_AT_ONCE = 20;

/** Sets aside the blocks that lean on a write in steps of their own, which costs less than cutting a snapshot. */
export function* clearWay(writer: Writer, leaning: readonly Dependent[]): Job {
  const { dimension, changes, stepper } = writer;
  const specs = new Map(leaning.map(({ cell, spec }) => [cellKey(cell), spec]));
  const leavesAir = (cell: Vector3): boolean =>
    specAt(dimension, cell) === specs.get(cellKey(cell)) &&
    isAir(standInFor(specs.get(cellKey(cell))!, dimension.getBlock(cell)!.isWaterlogged));
  for (const { origin, mask: all } of bySection(leaning.map(({ cell }) => cell))) {
    for (const mask of inBatches(all, TAKEN_AT_ONCE)) {
      yield* stepper.stepFor(costOfTakingOut(countMask(mask)), origin, mask);
      const cells = cellsOf(origin, mask & ~writer.asideAt(origin)).filter(leavesAir);
      for (const cell of cells) if (isHolder(specs.get(cellKey(cell))!)) changes.noteContents(cell);
      if (cells.length > 0) writer.takeOut(origin, maskOfCells(origin, cells));
      yield* changes.catchUp(stepper);
    }
  }
}
