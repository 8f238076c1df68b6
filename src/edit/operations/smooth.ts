import type { Dimension } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Edit, Plan, PlannedSection } from "../../history/edit";
import { cellsOf } from "../../region/mask";
import type { Region } from "../../region/region";
import { boxSections, sectionKey } from "../../region/section";
import { checkSize, InvalidShapeError } from "../../region/shape";
import { topCells } from "../../region/top-cells";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { specAt, specNear } from "../../world/read/block-at";
import { merged, type Piece } from "../../world/snapshots/piece";
import { type Area, cellsIn, type MaskOptions, scopeOf, select, toShape } from "../area";
import { BlockMask } from "../block-mask";
import { plannedSection, planOf } from "../plan";
import { allMasks } from "../syntax/parse-mask";

/** Options of {@link smoothEdit}. */
export interface SmoothOptions extends MaskOptions {
  /** How many times the heights are averaged, from 1 to 50; 1 by default. */
  iterations?: number;
}

const MOST_COLUMNS = 512 * 512;
const WEIGHTS = [1, 4, 6, 4, 1];

/** The height of the ground in each column of a box, row by row; NaN where there is none. */
class Heights {
  private values: Float32Array;
  private readonly width: number;

  constructor(private readonly box: BoundingBox) {
    const { x, z } = BoundingBoxUtils.getSpan(box);
    this.width = x;
    this.values = new Float32Array(x * z).fill(NaN);
  }

  get(x: number, z: number): number {
    return this.values[(z - this.box.min.z) * this.width + x - this.box.min.x];
  }

  set(x: number, z: number, height: number): void {
    this.values[(z - this.box.min.z) * this.width + x - this.box.min.x] = height;
  }

  /** Averages each height with its neighbours along one axis. */
  *blur(axis: "x" | "z"): Job {
    const { values, width } = this;
    const next = values.slice();
    for (let index = 0; index < values.length; index++) {
      if (index % 512 === 0) yield;
      if (Number.isNaN(values[index])) continue;
      let [sum, total] = [0, 0];
      for (let offset = -2; offset <= 2; offset++) {
        const column = (index % width) + offset;
        if (axis === "x" && (column < 0 || column >= width)) continue;
        const height = values[index + offset * (axis === "x" ? 1 : width)];
        if (!Number.isFinite(height)) continue;
        sum += height * WEIGHTS[offset + 2];
        total += WEIGHTS[offset + 2];
      }
      next[index] = sum / total;
    }
    this.values = next;
  }
}

/** Gathers upright runs of blocks into sections, within a region. */
class Columns {
  private readonly sections = new Map<string, PlannedSection["origin"]>();
  private readonly pieces = new Map<string, Piece[]>();

  constructor(private readonly region: Region) {}

  add(x: number, z: number, low: number, high: number, source: BlockSpec): void {
    for (const { origin, mask } of low > high ? [] : boxSections({ min: { x, y: low, z }, max: { x, y: high, z } })) {
      const key = sectionKey(origin);
      const all = [...(this.pieces.get(key) ?? []), { mask: mask & this.region.maskAt(origin), source }];
      this.sections.set(key, origin);
      this.pieces.set(
        key,
        merged(all, (a, b) => a.source === b.source),
      );
    }
  }

  *planned(): Generator<PlannedSection, void, void> {
    for (const [key, origin] of this.sections) yield plannedSection(origin, this.pieces.get(key)!);
  }
}

/** Evens out the ground in an area. Each column keeps its top block; one topped by a built block is left as it is. */
export function smoothEdit(dimension: Dimension, area: Area, options: SmoothOptions = {}): Edit {
  const [shape, mask] = [toShape(area), allMasks(options.mask)];
  const iterations = Math.floor(checkSize(options.iterations ?? 1, "number of iterations", 1, 50));
  const span = shape.bounds && BoundingBoxUtils.getSpan(shape.bounds);
  if (span && span.x * span.z > MOST_COLUMNS) {
    throw new InvalidShapeError(
      `Smoothing takes at most ${MOST_COLUMNS} columns, such as 512 by 512, not ${span.x} by ${span.z}.`,
    );
  }
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "smooth",
    *plan(planning): Job<Plan> {
      const { bounds, stepper } = planning;
      if (!bounds) return yield* planOf(planning, []);
      const region = yield* cellsIn(planning, shape);
      const ground = new BlockMask({ not: { types: [...blockIds().open, ...blockIds().attached] } });
      const tops = yield* inLoadOrder((yield* topCells(yield* select(planning, region, ground))).sections());
      const heights = new Heights(bounds);
      for (const { origin, mask } of tops) {
        for (const { x, y, z } of cellsOf(origin, mask)) heights.set(x, z, y);
        yield;
      }
      for (let pass = 0; pass < 2 * iterations; pass++) yield* heights.blur(pass % 2 ? "z" : "x");

      const columns = new Columns(region);
      for (const { origin, mask } of tops) {
        const moving = cellsOf(origin, mask).filter(({ x, y, z }) => Math.round(heights.get(x, z)) !== y);
        for (const [index, { x, y, z }] of moving.entries()) {
          if (index % 16 === 0) yield* stepper.step(origin, mask, 0.2);
          const height = Math.round(heights.get(x, z));
          const top = specAt(dimension, { x, y, z });
          if (!top.plain) continue;
          const next = specNear(dimension, { x, y: height > y ? y - 1 : y + 1, z });
          if (height > y) columns.add(x, z, y, height - 1, next?.plain && !next.open ? next : top);
          else columns.add(x, z, height + 1, y, next?.open ? next : air());
          columns.add(x, z, height, height, top);
        }
      }
      return yield* planOf(planning, columns.planned(), mask);
    },
  };
}
