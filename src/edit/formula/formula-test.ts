import type { Vector3 } from "@minecraft/server";
import { type Mask, maskOfRows, rowsOf } from "../../region/mask";
import type { Job } from "../../runtime/job";
import type { Test } from "../block-mask";
import type { Formula } from "./parse-formula";

/** What one operator costs for a row of 16 cells, in milliseconds on a server. */
const MS_PER_OPERATOR = 0.002;
const MS_PER_STEP = 1;

/** The test for the cells where a formula holds. `valueOf` turns a coordinate into the formula's variable. */
export function formulaTest(
  { valueAt, cost }: Formula,
  valueOf = (value: number, _axis: keyof Vector3): number => value,
): Test {
  const rowsPerStep = Math.ceil(MS_PER_STEP / (cost * MS_PER_OPERATOR));
  return {
    *find(_, origin, cells): Job<Mask> {
      const [xs, ys, zs] = (["x", "y", "z"] as const).map((axis) =>
        Array.from({ length: 16 }, (_, step) => valueOf(origin[axis] + step, axis)),
      );
      const [asked, rows] = [rowsOf(cells), new Uint16Array(256)];
      for (let row = 0, done = 0; row < 256; row++) {
        const bits = asked[row];
        if (!bits) continue;
        if (done++ % rowsPerStep === 0) yield MS_PER_STEP;
        const y = ys[row >> 4];
        const z = zs[row & 15];
        for (let x = 0; x < 16; x++) if (bits & (1 << x) && valueAt(xs[x], y, z) > 0) rows[row] |= 1 << x;
      }
      return maskOfRows(rows);
    },
  };
}
