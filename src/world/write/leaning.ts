import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { partnerFace, suits } from "../../blocks/supports";
import { hasCell } from "../../region/mask";
import { across, type Dependent, type Neighbourhood } from "../read/neighbourhood";
import type { BlockPiece } from "../read/palette";
import { isSnapshot, type Piece, type SectionBlocks, type Source, specIn, unionOf } from "../snapshots/piece";

function sourceAt({ origin, pieces }: SectionBlocks, cell: Vector3): Source {
  return pieces.find(({ mask }) => hasCell(origin, mask, cell))!.source;
}

/** Whether pieces will hold up whatever the old blocks did. Only plants ask more of a support than to be there. */
export function staysFirm(old: readonly BlockPiece[] | undefined, pieces: readonly Piece[]): boolean {
  if (!pieces.every(({ source }) => !isSnapshot(source) && !source.open && !source.attachment)) return false;
  return pieces.length === 0 || !!old?.every(({ source }) => source.kind === "air" || source.kind === "solid");
}

/**
 * The new block for half of a pair that only changes its states while its other half stays, and so must be changed
 * where it stands. `toCome` tells whether a cell outside the stroke is part of the work.
 */
export function restated(
  tie: Dependent,
  stroke: SectionBlocks,
  toCome: (cell: Vector3) => boolean,
): BlockSpec | undefined {
  const face = partnerFace(tie.spec);
  const partner = face && across(tie.cell, face);
  if (!partner || hasCell(stroke.origin, unionOf(stroke.pieces), partner) || toCome(partner)) return undefined;
  const source = sourceAt(stroke, tie.cell);
  const spec = isSnapshot(source) && source.turn ? undefined : specIn(source, tie.cell);
  return spec?.id === tie.spec.id && partnerFace(spec) === face ? spec : undefined;
}

/**
 * The blocks outside a stroke that must go before it is written. Which soils suit a plant is only roughly known, so an
 * undo, which must never take a plant that stood there before the edit, does not `judgeSoil`.
 */
export function leaningOn(
  neighbourhood: Neighbourhood,
  stroke: SectionBlocks,
  toCome: (cell: Vector3) => boolean,
  judgeSoil: boolean,
): Dependent[] {
  // Half a chest does not break, so it is taken only to be saved together with the other half.
  const mayGo = ({ cell, spec }: Dependent): boolean => spec.attachment || toCome(cell);
  const breaks = (tie: Dependent, support: Vector3): boolean => {
    if (!tie.spec.attachment) return mayGo(tie);
    const partner = partnerFace(tie.spec);
    if (partner && Vector3Utils.equals(across(tie.cell, partner), support)) return true;
    // An attachment that holds another is air for a moment, whatever takes its place.
    if (neighbourhood.at(support)?.spec.attachment) return true;
    const next = specIn(sourceAt(stroke, support), support);
    return !!next && (next.open || next.attachment || (judgeSoil && !suits(next, tie.spec)));
  };
  return neighbourhood.leaningOn(stroke.origin, unionOf(stroke.pieces), breaks).filter(mayGo);
}
