import { type BoundingBox, type Edit, symmetricEdit, type Symmetry } from "../../src/index";
import type { Actor } from "../session/actor";
import { editText } from "../text/index";

/** A mirror that has been left behind would otherwise build where nobody looks. */
const REACH = 256;

/** The actor's symmetry, if it is on and a box is near it. */
export function symmetryNear(
  { session: { symmetry }, dimension }: Actor,
  box: BoundingBox | undefined,
): Symmetry | undefined {
  if (!box || symmetry?.dimension !== dimension.id) return undefined;
  const { centre } = symmetry;
  return (["x", "z"] as const).every(
    (axis) => box.min[axis] - centre[axis] <= REACH && centre[axis] - box.max[axis] <= REACH,
  )
    ? symmetry
    : undefined;
}

/** An edit with its mirror images, if the actor has symmetry on. Their global mask limits the images too. */
export function mirrored(actor: Actor, edit: Edit): Edit {
  if (!actor.session.symmetry) return edit;
  const symmetry = symmetryNear(actor, edit.bounds);
  actor.noted.remarks.add(symmetry ? editText.mirrored : editText.tooFarToMirror);
  return symmetry ? symmetricEdit(edit, symmetry, { mask: actor.session.mask }) : edit;
}
