import type { Dimension } from "@minecraft/server";
import type { Edit } from "../../history/edit";
import { type Area, type MaskOptions, toShape } from "../area";
import { BlockMask } from "../block-mask";
import { formulaTest } from "../formula/formula-test";
import { type Formula, parseFormula } from "../formula/parse-formula";
import { allMasks } from "../syntax/parse-mask";
import type { PatternLike } from "../syntax/parse-pattern";
import { fillEdit } from "./fill";

/** Fills the cells of an area where a formula holds. x, y and z run from -1 to 1 across its bounds, or are 0 if it is one block thick. */
export function generateEdit(
  dimension: Dimension,
  area: Area,
  pattern: PatternLike,
  formula: Formula | string,
  options?: MaskOptions,
): Edit {
  options ??= {};
  const shape = toShape(area);
  const test = formulaTest(typeof formula === "object" && formula ? formula : parseFormula(formula), (value, axis) => {
    const [low, high] = [shape.bounds!.min[axis], shape.bounds!.max[axis]];
    return (2 * value - low - high) / (high - low || 1);
  });
  return fillEdit(dimension, shape, pattern, {
    name: options.name ?? "generate",
    mask: allMasks(new BlockMask(test), options.mask),
  });
}
