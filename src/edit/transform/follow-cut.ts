import type { Vector3 } from "@minecraft/server";
import { type Jump, sendCell, wayBack, wayBetween } from "../../geometry/way";
import { cellMask } from "../../region/mask";
import { Region } from "../../region/region";
import type { Job } from "../../runtime/job";
import { bySection } from "../../world/read/cells";
import type { ClipStore, Cut } from "../clipboard/clipboard";
import type { Voxels } from "./voxels";

/**
 * The cut behind one store, for another that was transformed from it by way of some voxels. A container or a sign that
 * has found no place stays with the cut.
 */
export function* followCut(from: ClipStore, to: ClipStore, voxels: Voxels): Job<Cut> {
  const cut = from.cut!;
  const homeOf = (kind: "holders" | "entities"): ((cell: Vector3) => Vector3) => {
    const back = wayBack({
      ...wayBetween(from.anchor, from.anchor, undefined, cut.upturned),
      jumps: cut.jumps?.[kind],
    });
    return (cell) => sendCell(back, cell);
  };
  const holders: Jump[] = [];
  const [holderHome, entityHome] = [homeOf("holders"), homeOf("entities")];
  for (const [index, { cell }] of voxels.singles) {
    const home = holderHome(cell);
    if (cut.holders.maskAt(home) & cellMask(home)) holders.push([home, voxels.cellOf(index)]);
    yield 0.05;
  }
  const entities = from.entities.map(({ cell }, at): Jump => [
    cut.jumps?.entities[at][0] ?? entityHome(cell),
    to.entities[at].cell,
  ]);
  return { ...cut, holders: Region.ofSections(bySection(holders.map(([home]) => home))), jumps: { holders, entities } };
}
