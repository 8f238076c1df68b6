import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../../blocks/block-spec";
import { neededFaces, partnerFace } from "../../../blocks/supports";
import { type Face, faceOffset } from "../../../geometry/face";
import { type Turn, turnVector } from "../../../geometry/turn";
import { across } from "../../read/cells";

/** The neighbours that a block needs, where they lie in the world. */
export interface Needs {
  /** Any one of these can hold it. For farmland it is the cell on top, which must not crush it. */
  readonly supports: readonly Vector3[];
  /** Its other half. */
  readonly partner?: Vector3;
}

/** What a block needs once it has been turned. */
export function neighboursOf(cell: Vector3, spec: BlockSpec, turn: Turn | undefined): Needs {
  const beside = (face: Face): Vector3 =>
    turn ? Vector3Utils.add(cell, turnVector(faceOffset(face), turn)) : across(cell, face);
  const partner = partnerFace(spec);
  const faces: Face[] = spec.crushable ? ["up"] : neededFaces(spec).filter((face) => face !== partner);
  return { supports: faces.map(beside), partner: partner && beside(partner) };
}
