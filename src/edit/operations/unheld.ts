import { BlockPermutation, type Dimension, type Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { floats, neededFaces, partnerFace } from "../../blocks/supports";
import { CellUtils } from "../../geometry/cell-utils";
import { FACES } from "../../geometry/face";
import { cellMask } from "../../region/mask";
import type { Region } from "../../region/region";
import { sectionOrigin } from "../../region/section";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { specNear } from "../../world/read/block-at";

/** A block that needs a neighbour, and where it is to go. */
export interface Attachment {
  cell: Vector3;
  spec: BlockSpec;
}

/** A block from a pack's structure may come without its states, which leaves its supports unknown. */
export function lacksStates({ id, states }: BlockSpec): boolean {
  return (
    Object.keys(states).length === 0 && Object.keys(BlockPermutation.resolve<string>(id).getAllStates()).length > 0
  );
}

/** Whether an attachment would break. `planned` says if a cell will be solid, for the cells that are written. */
function breaks(
  dimension: Dimension,
  { cell, spec }: Attachment,
  planned: (cell: Vector3) => boolean | undefined,
): boolean {
  const partner = partnerFace(spec);
  if (partner) {
    const other = CellUtils.side(cell, partner);
    if (!(planned(other) ?? specNear(dimension, other)?.id === spec.id)) return true;
  }
  const isFirm = (at: Vector3): boolean => {
    const there = specNear(dimension, at);
    return !there?.open || (there.kind === "liquid" && floats(spec));
  };
  const supports = neededFaces(spec).flatMap((face) => (face === partner ? [] : CellUtils.side(cell, face)));
  return supports.length > 0 && !supports.some((at) => planned(at) ?? isFirm(at)) && !lacksStates(spec);
}

/**
 * The attachments that would break and drop as soon as a region is written, because they need a block outside it that
 * is not there, or another one that would break.
 */
export function* unheld(stepper: Stepper, written: Region, attachments: readonly Attachment[]): Job<Vector3[]> {
  const standing = new Map<string, Attachment>();
  const gone = new Map<string, Vector3>();
  const doubtful: Attachment[] = [];
  for (const [index, each] of attachments.entries()) {
    if (index % 32 === 0) yield;
    standing.set(CellUtils.key(each.cell), each);
    if (neededFaces(each.spec).some((face) => !written.has(CellUtils.side(each.cell, face)))) doubtful.push(each);
  }
  const planned = (cell: Vector3): boolean | undefined =>
    written.has(cell) ? !gone.has(CellUtils.key(cell)) : undefined;
  for (let next = doubtful.pop(); next; next = doubtful.pop()) {
    const { cell } = next;
    yield* stepper.step(sectionOrigin(cell), cellMask(cell));
    if (gone.has(CellUtils.key(cell)) || !breaks(stepper.dimension, next, planned)) continue;
    gone.set(CellUtils.key(cell), cell);
    doubtful.push(...FACES.flatMap((face) => standing.get(CellUtils.key(CellUtils.side(cell, face))) ?? []));
  }
  return [...gone.values()];
}
