import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { idsWithRole } from "../../blocks/terrain-roles";
import { BoundingBoxUtils, enclosing } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { CellUtils } from "../../geometry/cell-utils";
import type { Edit } from "../../history/edit";
import { cylinderShape, sphereShape } from "../../region/round-shapes";
import type { Section } from "../../region/section";
import { checkSize, type Shape } from "../../region/shape";
import { stackShape } from "../../volume/stack-shape";
import { BlockMask, namedIn } from "../block-mask";
import type { Clipboard } from "../clipboard/clipboard";
import { allMasks, type MaskLike } from "../syntax/parse-mask";
import type { PatternLike } from "../syntax/parse-pattern";
import { editAround } from "../terrain/around";
import { reshapeEdit } from "../terrain/reshape";
import { SCULPTS } from "../terrain/sculpt";
import { FOREST_DENSITY, forestEdit, type ForestKind } from "../trees/forest";
import { fillEdit } from "./fill";
import { overlayEdit } from "./overlay";
import { SCATTER_DENSITY, scatterEdit } from "./scatter";
import { smoothEdit } from "./smooth";
import { stampEdit } from "./stamp";
import { weatherEdit } from "./weather";

/** The largest radius of a brush. */
export const MAX_BRUSH_RADIUS = 32;
/** The least and the greatest strength of a brush. */
export const BRUSH_STRENGTHS = { least: 0.1, most: 10 } as const;

/**
 * What one stroke of a brush does. `cylinder` is one layer, and `paint` changes only the blocks that show. `mask` says
 * which cells may change, and `surface` which of the ground may move or be built on. `strength`, 1 by default, multiplies
 * what a stroke does to the ground, or how densely it plants.
 */
export type Brush = { mask?: MaskLike; strength?: number } & (
  | { kind: "sphere" | "cylinder" | "paint" | "overlay"; radius: number; pattern: PatternLike }
  | { kind: "smooth" | "erase"; radius: number }
  | { kind: "raise" | "lower" | "flatten" | "erode" | "melt" | "roughen"; radius: number; surface?: MaskLike }
  | { kind: "forest"; radius: number; trees?: ForestKind; surface?: MaskLike }
  | { kind: "scatter"; radius: number; builds: readonly Clipboard[]; surface?: MaskLike }
  | { kind: "blueprint"; clipboard: Clipboard; surface?: MaskLike }
);

/** The blocks that paint covers. It passes through liquids, plants and attachments, unless the mask names them. */
function paintable(mask: BlockMask | undefined): BlockMask {
  const named = mask ? namedIn(mask.test) : [];
  const { open, attached } = blockIds();
  const thin = [...new Set([...open, ...attached, ...idsWithRole("plant")])];
  const clear = { types: thin.filter((id) => id === "minecraft:air" || !named.includes(id)) };
  return new BlockMask({ all: [{ not: clear }, { touching: clear }, ...(mask ? [mask.test] : [])] });
}

/** Where a stroke lies in a drag. */
export interface StrokeOptions {
  /** A sphere, a cylinder, paint or an eraser covers all the way from this block to the target. */
  from?: Vector3;
  /** The targets of the drag's earlier strokes. An overlay, a forest and a scatter leave out their columns. */
  earlier?: readonly Vector3[];
}

/** A shape at every few blocks of the way between two cells, so close that they merge. */
function swept(from: Vector3, to: Vector3, radius: number, shapeAt: (cell: Vector3) => Shape): Shape {
  const steps = Math.ceil(Vector3Utils.distance(from, to) / Math.max(1, radius / 3));
  const last = shapeAt(to);
  if (steps === 0) return last;
  return {
    bounds: enclosing(shapeAt(from).bounds, last.bounds),
    estimate: Math.round(last.estimate * (1 + Vector3Utils.distance(from, to) / (radius + 1))),
    *sections(within): Generator<Section, void, void> {
      const [start, end] = [CellUtils.center(from), CellUtils.center(to)];
      for (let step = 0; step <= steps; step++) {
        yield* shapeAt(toCell(Vector3Utils.lerp(start, end, step / steps))).sections(within);
      }
    },
  };
}

/** An upright cylinder without the columns that others of its radius have around some cells. */
function withoutColumns(column: Shape, radius: number, centres: readonly Vector3[]): Shape {
  const { min, max } = column.bounds!;
  const others = centres
    .map((centre) => cylinderShape({ ...centre, y: min.y }, radius, max.y - min.y + 1))
    .filter(({ bounds }) => BoundingBoxUtils.intersects(bounds!, column.bounds!));
  return stackShape([column, ...others].map((shape) => ({ ...shape.bounds!, adds: shape === column, shape })));
}

/** One stroke of a brush at a block. A blueprint stands on the block, or on the ground under a plant, centred, and its air is left out. */
export function brushEdit(dimension: Dimension, target: Vector3, brush: Brush, stroke?: StrokeOptions): Edit {
  stroke ??= {};
  const at = toCell(target, "target");
  const options = { name: `${brush.kind} brush`, mask: allMasks(brush.mask) };
  if (brush.kind === "blueprint") return stampEdit(dimension, at, brush.clipboard, allMasks(brush.surface), options);
  const radius = checkSize(brush.radius, "radius", 0, MAX_BRUSH_RADIUS);
  const strength = checkSize(brush.strength ?? 1, "strength", BRUSH_STRENGTHS.least, BRUSH_STRENGTHS.most);
  const unplanted = (): Shape => withoutColumns(cylinderShape(at, radius, 1), radius, stroke.earlier ?? []);
  const shapeAt = (cell: Vector3): Shape =>
    brush.kind === "cylinder" ? cylinderShape(cell, radius, 1) : sphereShape(cell, radius);
  const trail = swept(toCell(stroke.from ?? at, "from"), at, radius, shapeAt);
  switch (brush.kind) {
    case "sphere":
    case "cylinder":
      return fillEdit(dimension, trail, brush.pattern, options);
    case "paint":
      return fillEdit(dimension, trail, brush.pattern, { ...options, mask: paintable(options.mask) });
    case "erase":
      return fillEdit(dimension, trail, "air", options);
    case "smooth":
      return editAround(dimension, at, radius, (column) =>
        smoothEdit(dimension, column, { ...options, iterations: Math.max(Math.round(2 * strength), 1) }),
      );
    case "overlay":
      return editAround(dimension, at, radius, (column) =>
        overlayEdit(dimension, withoutColumns(column, radius, stroke.earlier ?? []), brush.pattern, {
          ...options,
          groundOnly: true,
        }),
      );
    case "melt":
    case "roughen":
      return weatherEdit(
        dimension,
        at,
        { kind: brush.kind, radius, strength, surface: allMasks(brush.surface) },
        options,
      );
    case "forest":
      return forestEdit(dimension, unplanted(), {
        ...options,
        kind: brush.trees,
        surface: brush.surface,
        density: FOREST_DENSITY * strength,
      });
    case "scatter":
      return scatterEdit(dimension, unplanted(), brush.builds, {
        ...options,
        surface: brush.surface,
        density: SCATTER_DENSITY * strength,
      });
    default: {
      const [sculpt, surface] = [SCULPTS[brush.kind], allMasks(brush.surface)];
      return editAround(dimension, at, radius, (column) =>
        reshapeEdit(dimension, column, { ...options, surface, wanted: (land) => sculpt(land, at, radius, strength) }),
      );
    }
  }
}
