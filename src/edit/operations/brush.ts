import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { idsWithRole } from "../../blocks/terrain-roles";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit } from "../../history/edit";
import { cylinderShape, sphereShape } from "../../region/round-shapes";
import { checkSize } from "../../region/shape";
import { BlockMask, type Test } from "../block-mask";
import type { Clipboard } from "../clipboard/clipboard";
import { pasteEdit } from "../clipboard/paste";
import { allMasks, type MaskLike } from "../syntax/parse-mask";
import type { PatternLike } from "../syntax/parse-pattern";
import { editAround } from "../terrain/around";
import { reshapeEdit } from "../terrain/reshape";
import { SCULPTS } from "../terrain/sculpt";
import { fillEdit } from "./fill";
import { overlayEdit } from "./overlay";
import { smoothEdit } from "./smooth";

/** The largest radius of a brush. */
export const MAX_BRUSH_RADIUS = 32;

/**
 * What one stroke of a brush does. `cylinder` is one layer, and `paint` changes only the blocks that show. `mask` says
 * which cells may change, and `surface` which of the ground may move.
 */
export type Brush = { mask?: MaskLike } & (
  | { kind: "sphere" | "cylinder" | "paint" | "overlay"; radius: number; pattern: PatternLike }
  | { kind: "smooth" | "erase"; radius: number }
  | { kind: "raise" | "lower" | "flatten" | "erode"; radius: number; surface?: MaskLike }
  | { kind: "blueprint"; clipboard: Clipboard }
);

/** The types that a test asks for by name. */
function namedIn(test: Test): string[] {
  if ("all" in test) return test.all.flatMap(namedIn);
  if ("any" in test) return test.any.flatMap(namedIn);
  return "types" in test ? test.types : "among" in test ? test.among : [];
}

/** The blocks that paint covers. It passes through liquids, plants and attachments, unless the mask names them. */
function paintable(mask: BlockMask | undefined): BlockMask {
  const named = mask ? namedIn(mask.test) : [];
  const { open, attached } = blockIds();
  const thin = [...new Set([...open, ...attached, ...idsWithRole("plant")])];
  const clear = { types: thin.filter((id) => id === "minecraft:air" || !named.includes(id)) };
  return new BlockMask({ all: [{ not: clear }, { touching: clear }, ...(mask ? [mask.test] : [])] });
}

/** One stroke of a brush at a block. A blueprint stands on the block, centred, and its air is left out. */
export function brushEdit(dimension: Dimension, target: Vector3, brush: Brush): Edit {
  const at = toCell(target, "target");
  const options = { name: `${brush.kind} brush`, mask: allMasks(brush.mask) };
  if (brush.kind === "blueprint") {
    const bounds = brush.clipboard.bounds ?? { min: at, max: at };
    const { x, z } = BoundingBoxUtils.getCenter(bounds);
    const anchor = { x: at.x - x, y: at.y + 1 - bounds.min.y, z: at.z - z };
    return pasteEdit(dimension, brush.clipboard, anchor, { ...options, skipAir: true });
  }
  const radius = checkSize(brush.radius, "radius", 0, MAX_BRUSH_RADIUS);
  switch (brush.kind) {
    case "sphere":
      return fillEdit(dimension, sphereShape(at, radius), brush.pattern, options);
    case "cylinder":
      return fillEdit(dimension, cylinderShape(at, radius, 1), brush.pattern, options);
    case "paint":
      return fillEdit(dimension, sphereShape(at, radius), brush.pattern, { ...options, mask: paintable(options.mask) });
    case "erase":
      return fillEdit(dimension, sphereShape(at, radius), "air", options);
    case "smooth":
      return editAround(dimension, at, radius, (column) =>
        smoothEdit(dimension, column, { ...options, iterations: 2 }),
      );
    case "overlay":
      return editAround(dimension, at, radius, (column) =>
        overlayEdit(dimension, column, brush.pattern, { ...options, groundOnly: true }),
      );
    default: {
      const [sculpt, surface] = [SCULPTS[brush.kind], allMasks(brush.surface)];
      return editAround(dimension, at, radius, (column) =>
        reshapeEdit(dimension, column, { ...options, surface, wanted: (land) => sculpt(land, at, radius) }),
      );
    }
  }
}
