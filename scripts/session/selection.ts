import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import {
  type BoundingBox,
  BoundingBoxUtils,
  boxShape,
  CellUtils,
  cylinderShape,
  type Face,
  faceSign,
  hullShape,
  MAX_SHAPE_POINTS,
  MAX_SHAPE_SIZE,
  type Shape,
  sphereShape,
} from "../../src/index";
import { selectionText } from "../text/index";
import { noted, recipeOf, shapeFrom } from "./recipes";
import { Refusal } from "./refusal";
import { ShapeStack } from "./shape-stack";

export const SELECTION_KINDS = ["box", "sphere", "cylinder", "connected", "points", "poly"] as const;
export type SelectionKind = (typeof SELECTION_KINDS)[number];

/** What someone has selected. It is replaced, never changed, but for its stack. */
export interface PlayerSelection {
  readonly kind: SelectionKind;
  readonly dimension?: Dimension;
  readonly pos1?: Vector3;
  readonly pos2?: Vector3;
  /** For the kinds `points` and `poly`: each one that was given, of which the corners are the first and the last. */
  readonly points?: readonly Vector3[];
  /** The shape that the corners describe, once they are enough for one. */
  readonly draft?: Shape;
  /** While this has entries it is the selection, and the draft is only the next entry. */
  readonly stack: ShapeStack;
}

/** Whether each click adds a point to a kind of selection. */
export function hasPoints(kind: SelectionKind): kind is "points" | "poly" {
  return kind === "points" || kind === "poly";
}

/** No selection, with the kind that the next one will have. */
export function emptySelection(kind: SelectionKind = "box"): PlayerSelection {
  return { kind, stack: new ShapeStack() };
}

/** The shape between two corners. There is none for connected blocks or points, or beyond the largest radius. */
export function shapeBetween(kind: SelectionKind, pos1?: Vector3, pos2?: Vector3): Shape | undefined {
  if (!pos1 || !pos2 || kind === "connected" || hasPoints(kind)) return undefined;
  if (kind === "box") return boxShape(pos1, pos2);
  const { x, y, z } = Vector3Utils.subtract(pos2, pos1);
  if (Math.hypot(x, y, z) >= MAX_SHAPE_SIZE) return undefined;
  if (kind === "sphere") return noted({ kind }, sphereShape(pos1, Math.round(Math.hypot(x, y, z))));
  const base = { ...pos1, y: Math.min(pos1.y, pos2.y) };
  return noted({ kind }, cylinderShape(base, Math.round(Math.hypot(x, z)), Math.abs(y) + 1));
}

/** The cells that are selected, if any are. */
export function shapeOf({ stack, draft }: PlayerSelection): Shape | undefined {
  return stack.length > 0 ? stack.shape : draft;
}

/** Moves a selection's stack, and returns it with its corners and its draft moved too. */
export function shifted(selection: PlayerSelection, by: Vector3): PlayerSelection {
  const { kind, pos1, pos2, draft, stack } = selection;
  stack.shift(by);
  return {
    kind,
    dimension: selection.dimension,
    pos1: pos1 && Vector3Utils.add(pos1, by),
    pos2: pos2 && Vector3Utils.add(pos2, by),
    points: selection.points?.map((point) => Vector3Utils.add(point, by)),
    draft: draft?.bounds ? shapeFrom(recipeOf(draft), BoundingBoxUtils.translate(draft.bounds, by)) : draft,
    stack,
  };
}

/** The selection with its draft stretched to the box that `fit` makes of its bounds. */
export function refitted(
  selection: PlayerSelection,
  draft: Shape,
  fit: (bounds: BoundingBox) => BoundingBox,
): PlayerSelection {
  const { kind, pos1, pos2 } = selection;
  if (kind === "points") throw new Refusal(selectionText.cannotResizePoints);
  if (kind === "connected" || !draft.bounds || !pos1 || !pos2) throw new Refusal(selectionText.cannotResize);
  const { min, max } = fit(draft.bounds);
  if (min.x > max.x || min.y > max.y || min.z > max.z) throw new Refusal(selectionText.nothingLeft);
  if (kind === "poly") {
    const old = draft.bounds;
    if (min.x !== old.min.x || min.z !== old.min.z || max.x !== old.max.x || max.z !== old.max.z)
      throw new Refusal(selectionText.onlyTaller);
    return { ...selection, draft: shapeFrom(recipeOf(draft), { min, max }) };
  }
  if (kind === "box") {
    const [first, second] = [{ ...min }, { ...max }];
    for (const axis of ["x", "y", "z"] as const) {
      // Each corner keeps its side. Where they are level, the second is the one that moves.
      const isLow =
        pos1[axis] === pos2[axis] ? min[axis] < pos1[axis] && max[axis] === pos1[axis] : pos2[axis] < pos1[axis];
      if (isLow) [first[axis], second[axis]] = [max[axis], min[axis]];
    }
    return { ...selection, pos1: first, pos2: second, draft: boxShape(first, second) };
  }
  const radii = Vector3Utils.scale(Vector3Utils.subtract(max, min), 0.5);
  if (![radii.x, radii.z, kind === "sphere" ? radii.y : 0].every(Number.isInteger))
    throw new Refusal(selectionText.mustBeEven);
  const centre = Vector3Utils.add(min, radii);
  return {
    ...selection,
    pos1: kind === "sphere" ? centre : { ...centre, y: min.y },
    draft: shapeFrom({ kind }, { min, max }),
  };
}

/** The selection with one side of its draft moved outwards, or inwards if `by` is negative. */
export function resized(selection: PlayerSelection, draft: Shape, side: Face, by: number): PlayerSelection {
  const end = faceSign(side) > 0 ? "max" : "min";
  return refitted(selection, draft, (bounds) => ({ ...bounds, [end]: CellUtils.side(bounds[end], side, by) }));
}

/** The selection with one more point. The same point twice in a row counts once. */
export function withPoint(selection: PlayerSelection, at: Vector3): PlayerSelection {
  const old = selection.points ?? [];
  if (old.length > 0 && CellUtils.same(old[old.length - 1], at)) return selection;
  if (old.length === MAX_SHAPE_POINTS) throw new Refusal(selectionText.tooManyPoints(MAX_SHAPE_POINTS));
  const points = [...old, at];
  const kind = selection.kind === "poly" ? "poly" : "points";
  // A prism keeps the height that it has been given.
  const draft =
    kind === "poly"
      ? shapeFrom(
          { kind, points },
          BoundingBoxUtils.expand(selection.draft?.bounds ?? { min: at, max: at }, { min: at, max: at }),
        )
      : noted({ kind, points }, hullShape(points));
  return { ...selection, points, pos1: points[0], pos2: at, draft };
}
