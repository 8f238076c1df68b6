import type { Vector3 } from "@minecraft/server";
import { letsStand, neededFaces, needsOpenSides } from "../../../blocks/supports";
import { type Face, FACES, oppositeFace } from "../../../geometry/face";
import { cellTest, hasCell } from "../../../region/mask";
import { across, cellKey } from "../../read/cells";
import type { Dependent, Neighbourhood } from "../../read/neighbourhood";
import { isSnapshot, type SectionBlocks, type Source, unionOf } from "../../snapshots/piece";

/** The most blocks of unknown rules that one write takes out ahead of their turn. The others are only watched. */
const MOST_TAKEN_EARLY = 64;

/** Whether a dependent block is sure to outlast the writing of a block beside it. */
function outlasts({ spec }: Dependent, next: Source, old: Dependent | undefined): boolean {
  // Any other cell may hold air or stone for a moment before its new block.
  if (isSnapshot(next) || !next.plain || old || needsOpenSides(spec)) return false;
  return letsStand(next, spec) === true;
}

/**
 * The blocks outside some pieces that must be taken out while those are written, or else might break and drop.
 * `toCome` tells whether the work will overwrite a cell anyway, and `stays` whether one has its new block already.
 */
export function leaningOn(
  neighbourhood: Neighbourhood,
  { origin, pieces }: SectionBlocks,
  toCome: (cell: Vector3) => boolean,
  stays: (cell: Vector3, next: Source) => boolean,
): Dependent[] {
  const mask = unionOf(pieces);
  const isWritten = cellTest(origin, mask);
  const going = new Map<string, Dependent>();
  /** The faces across which a change makes a block go. Half a chest goes only to be saved with the other half. */
  const facesOf = ({ cell, spec, faces }: Dependent): readonly Face[] => {
    if (spec.crushable || needsOpenSides(spec)) return faces;
    const early = (spec.unpredictable || !spec.attachment) && going.size < MOST_TAKEN_EARLY && toCome(cell);
    return early ? faces : neededFaces(spec);
  };
  for (const dependent of neighbourhood.beside(origin, mask)) {
    const endangers = (cell: Vector3): boolean => {
      const piece = isWritten(cell) && pieces.find((each) => hasCell(origin, each.mask, cell));
      return !!piece && !outlasts(dependent, piece.source, neighbourhood.at(cell)) && !stays(cell, piece.source);
    };
    if (facesOf(dependent).some((face) => endangers(across(dependent.cell, face))))
      going.set(cellKey(dependent.cell), dependent);
  }
  for (const { cell, spec } of going.values()) {
    for (const face of FACES) {
      const next = across(cell, face);
      const dependent = isWritten(next) ? undefined : neighbourhood.at(next);
      // Only farmland and the like leave a stand-in that is solid, and would crush their kind under them.
      if (dependent && (!dependent.spec.crushable || spec.crushable) && facesOf(dependent).includes(oppositeFace(face)))
        going.set(cellKey(next), dependent);
    }
  }
  return [...going.values()];
}
