import { type BoundingBox, Region, type Shape } from "../../src/index";
import { type Recipe, shapeFrom } from "./recipes";
import { ShapeStack } from "./shape-stack";

/** A selected shape as JSON has it. */
export interface SavedShape {
  readonly bounds: BoundingBox;
  readonly subtract?: boolean;
  /** A region's `toJSON` stands in for its cells. */
  readonly recipe: Recipe;
}

/** The shape that was saved. */
export function shapeOfSaved({ recipe, bounds }: SavedShape): Shape {
  const cells = recipe.kind === "connected" && Region.fromJSON(recipe.cells as unknown as Record<string, string>);
  return shapeFrom(cells ? { kind: "connected", cells } : recipe, bounds);
}

/** The stack whose entries were saved. */
export function stackFrom(entries: readonly SavedShape[]): ShapeStack {
  const stack = new ShapeStack();
  for (const entry of entries) stack.push(shapeOfSaved(entry), entry.subtract === true);
  return stack;
}
