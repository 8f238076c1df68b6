import type { Dimension, Vector3 } from "@minecraft/server";
import { type BlockSpec, specOf } from "../../blocks/block-spec";
import type { Edit, Plan, PlannedSection, Planning } from "../../history/edit";
import { cellAt, indexesOf, type Mask, maskOfIndexes } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import type { Section } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { type Area, cellsIn, type MaskOptions, scopeOf, select, toShape } from "../area";
import { type Painting, Pattern } from "../pattern";
import { allMasks } from "../syntax/parse-mask";
import { type PatternLike, toPattern } from "../syntax/parse-pattern";

/** Gives the block or pattern for a cell, or `undefined` to leave it as it is. */
export type BlockAt = (cell: Vector3) => PatternLike | undefined;

/** The function's cost is unknown, so the clock is read often. */
const CELLS_PER_STEP = 64;

/** Works out a computed edit, section by section. */
class Computation {
  /** Each answer is parsed once. */
  private readonly patterns = new Map<string | BlockSpec | Pattern, Pattern>();

  constructor(
    private readonly planning: Planning,
    private readonly blockAt: BlockAt,
  ) {}

  *paint({ origin, mask }: Section): Job<Painting[]> {
    const { stepper, bounds } = this.planning;
    const groups = new Map<Pattern, number[]>();
    const indexes = indexesOf(mask);
    for (let done = 0; done < indexes.length; done++) {
      if (done % CELLS_PER_STEP === 0) yield* stepper.stepFor(0.3, origin, mask);
      const answer = this.blockAt(cellAt(origin, indexes[done]));
      if (answer === undefined) continue;
      const pattern = this.patternOf(answer);
      if (!groups.get(pattern)?.push(indexes[done])) groups.set(pattern, [indexes[done]]);
    }
    const paintings: Painting[] = [];
    for (const [pattern, cells] of groups) {
      yield 0.3;
      paintings.push(yield* pattern.prepare(stepper, origin, maskOfIndexes(cells), bounds!));
    }
    return paintings;
  }

  private patternOf(answer: PatternLike): Pattern {
    const isText = typeof answer === "string";
    if (!isText && !(answer instanceof Pattern) && !answer?.type)
      throw new TypeError(
        `A computed edit needs a block, a pattern or undefined for each cell, not ${String(answer)}.`,
      );
    const key = isText || answer instanceof Pattern ? answer : specOf(answer);
    let pattern = this.patterns.get(key);
    if (!pattern) {
      this.patterns.set(key, (pattern = toPattern(answer)));
      for (const clipboard of pattern.clipboards) this.planning.defer(clipboard.store.borrow());
    }
    return pattern;
  }
}

function plannedOf(origin: Vector3, paintings: readonly Painting[]): PlannedSection {
  const pieces = (mask: Mask): ReturnType<Painting["pieces"]> =>
    paintings.flatMap((painting) => (painting.cells & mask ? painting.pieces(painting.cells & mask) : []));
  return {
    origin,
    mask: paintings.reduce((all, { cells }) => all | cells, 0n),
    stroke: (mask) => ({ origin, pieces: pieces(mask) }),
  };
}

/**
 * Gives each cell of an area the block that a function names. The function is called once for each cell, with that
 * cell's chunk loaded and before any block is written, so it may read the world as it was.
 */
export function computedEdit(dimension: Dimension, area: Area, blockAt: BlockAt, options?: MaskOptions): Edit {
  options ??= {};
  if (typeof blockAt !== "function") throw new TypeError("computedEdit needs a function from a cell to its block.");
  const [shape, mask] = [toShape(area), allMasks(options.mask)];
  return {
    ...scopeOf(dimension, shape),
    name: options.name ?? "generate",
    *plan(planning): Job<Plan> {
      const region = yield* select(planning, yield* cellsIn(planning, shape), mask);
      const sections = yield* inLoadOrder(region.sections());
      const [computation, footprint] = [new Computation(planning, blockAt), new RegionBuilder()];
      const planned: PlannedSection[] = [];
      Object.assign(planning.progress, { done: 0, total: sections.length });
      for (const section of sections) {
        const each = plannedOf(section.origin, yield* computation.paint(section));
        if (footprint.add(each.origin, each.mask)) planned.push(each);
        planning.progress.done++;
      }
      const written = footprint.build();
      return { sections: planned, covers: (cell) => written.has(cell) };
    },
  };
}
