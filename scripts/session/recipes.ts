import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import {
  type BoundingBox,
  boxShape,
  cylinderShape,
  hullShape,
  movedShape,
  prismShape,
  Region,
  type Shape,
  sphereShape,
} from "../../src/index";

/** The kinds of selection that are not outlined as a box. */
export type RoundKind = "sphere" | "cylinder";

/** What it takes, besides its bounds, to make a selected shape again. */
export type Recipe =
  | { readonly kind: "box" | RoundKind }
  | { readonly kind: "points"; readonly points: readonly Vector3[] }
  | { readonly kind: "poly"; readonly points: readonly Vector3[] }
  | { readonly kind: "connected"; readonly cells: Region };

const recipes = new WeakMap<Shape, Recipe>();

/** Returns a shape, having noted how it was made. */
export function noted(recipe: Recipe, shape: Shape): Shape {
  // A region is its own recipe, and QuickJS never frees an entry whose value holds its key.
  if (!(shape instanceof Region)) recipes.set(shape, recipe);
  return shape;
}

/** How a draft was made. */
export function recipeOf(shape: Shape): Recipe {
  return shape instanceof Region ? { kind: "connected", cells: shape } : (recipes.get(shape) ?? { kind: "box" });
}

/** Whether a recipe is that of a sphere or a cylinder. */
export function roundKindOf({ kind }: Recipe): RoundKind | undefined {
  return kind === "sphere" || kind === "cylinder" ? kind : undefined;
}

/** The shape of a recipe that has some bounds. */
export function shapeFrom(recipe: Recipe, { min, max }: BoundingBox): Shape {
  if (recipe.kind === "box") return boxShape(min, max);
  if (recipe.kind === "poly") {
    const [x, z] = (["x", "z"] as const).map(
      (axis) => min[axis] - Math.min(...recipe.points.map((point) => point[axis])),
    );
    const corners = recipe.points.map((point) => ({ x: point.x + x, y: min.y, z: point.z + z }));
    // The last point carries the height.
    const points =
      corners.length > 1
        ? [...corners.slice(0, -1), { ...corners.at(-1)!, y: max.y }]
        : [corners[0], { ...corners[0], y: max.y }];
    return noted(recipe, prismShape(points));
  }
  if (recipe.kind === "points" || recipe.kind === "connected") {
    const shape = recipe.kind === "points" ? hullShape(recipe.points) : recipe.cells;
    return noted(recipe, movedShape(shape, Vector3Utils.subtract(min, shape.bounds?.min ?? min)));
  }
  const radii = Vector3Utils.scale(Vector3Utils.subtract(max, min), 0.5);
  const centre = Vector3Utils.add(min, radii);
  if (recipe.kind === "sphere") return noted(recipe, sphereShape(centre, radii));
  return noted(recipe, cylinderShape({ ...centre, y: min.y }, radii, max.y - min.y + 1));
}
