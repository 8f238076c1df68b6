import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../../src/index";
import type { RoundKind } from "../session/recipes";
import { canSee, type Curve, type Edge, type Line, VISIBLE } from "./lines";

type Axis = keyof Vector3;

/** The part of an ellipse in the plane of two axes that is nearest to a place, if it can be seen from there. */
function visibleArc(centre: Vector3, radii: Vector3, u: Axis, v: Axis, eye: Vector3): Curve[] {
  const point = (angle: number): Vector3 => ({
    ...centre,
    [u]: centre[u] + radii[u] * Math.cos(angle),
    [v]: centre[v] + radii[v] * Math.sin(angle),
  });
  const nearest = Math.atan2((eye[v] - centre[v]) / radii[v], (eye[u] - centre[u]) / radii[u]);
  if (!canSee(point(nearest), eye)) return [];
  const radius = Math.max(radii[u], radii[v]);
  const half = radius <= VISIBLE ? Math.PI : VISIBLE / radius;
  return [{ length: 2 * half * radius, at: (distance) => point(nearest - half + distance / radius) }];
}

function visibleUprights(centre: Vector3, radii: Vector3, eye: Vector3): Edge[] {
  const y = Math.max(centre.y - radii.y, eye.y - VISIBLE);
  const length = Math.min(centre.y + radii.y, eye.y + VISIBLE) - y;
  return [-1, 1]
    .flatMap((side) => [
      { x: centre.x + side * radii.x, y, z: centre.z },
      { x: centre.x, y, z: centre.z + side * radii.z },
    ])
    .filter((from) => length > 0 && canSee({ ...from, y: eye.y }, eye))
    .map((from) => ({ from, axis: "y", length }));
}

/**
 * What can be seen from a place of a sphere's three great circles, or of a cylinder's rims and four uprights. Where
 * those are all too far away, it is the ring at the height of the place.
 */
export function visibleRoundLines(kind: RoundKind, box: BoundingBox, eye: Vector3): Line[] {
  const radii = Vector3Utils.scale(BoundingBoxUtils.getSpan(box), 0.5);
  const centre = Vector3Utils.add(box.min, radii);
  const ring = (y: number, scale = 1): Curve[] =>
    visibleArc({ ...centre, y }, Vector3Utils.scale(radii, scale), "x", "z", eye);
  const lines =
    kind === "sphere"
      ? [...ring(centre.y), ...visibleArc(centre, radii, "x", "y", eye), ...visibleArc(centre, radii, "z", "y", eye)]
      : [...ring(box.min.y), ...ring(box.max.y + 1), ...visibleUprights(centre, radii, eye)];
  const height = (eye.y - centre.y) / radii.y;
  if (lines.length > 0 || Math.abs(height) >= 1) return lines;
  return ring(eye.y, kind === "sphere" ? Math.sqrt(1 - height * height) : 1);
}
