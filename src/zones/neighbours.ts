import type { Dimension, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import { canHold, crushes, neededFaces, needsOpenSides } from "../blocks/supports";
import { type Face, FACES, HORIZONTAL_FACES } from "../geometry/face";
import { specNear } from "../world/read/block-at";
import { across } from "../world/read/cells";
import { sharingContents } from "../world/read/contents";

// A block beyond an edge can be broken from this side of it: by taking what holds it, or by crowding it.

/** The faces across which some change may break a block, drop it or part it from its other half. */
export function exposedFaces(dimension: Dimension, cell: Vector3, spec: BlockSpec): readonly Face[] {
  // Sand that hangs falls when any neighbour changes.
  if (spec.falls) return specNear(dimension, across(cell, "down"))?.replaceable ? FACES : ["down"];
  if (spec.crushable) return ["up"];
  if (needsOpenSides(spec)) return ["down", ...HORIZONTAL_FACES];
  if (spec.kind !== "chest") return neededFaces(spec);
  const halves = sharingContents(dimension.getBlock(cell)!, spec);
  return HORIZONTAL_FACES.filter((face) => {
    const { x, z } = across(cell, face);
    return halves.some((half) => half.x === x && half.z === z);
  });
}

/** Whether a block is sure to stay as it is when another is put across one of its exposed faces. */
export function outlasts(spec: BlockSpec, face: Face, next: BlockSpec): boolean {
  if (spec.crushable) return crushes(next) === false;
  if (!next.plain || next.falls || spec.kind === "chest") return false;
  if (spec.falls) return face === "down" && !next.replaceable;
  return needsOpenSides(spec) && face !== "down" ? next.kind === "air" : canHold(next, spec) === true;
}
