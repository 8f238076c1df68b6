import { type BlockFilter, BlockTypes, type Vector3 } from "@minecraft/server";
import { specOf } from "../blocks/block-spec";
import { boxMask, cellAt, indexesOf, type Mask, maskOfIndexes } from "../region/mask";
import { extentOf } from "../runtime/extent";
import type { Job } from "../runtime/job";
import { onceLoaded } from "../runtime/privilege";
import type { Test } from "./block-mask";

// The masks that a program gives in place of a text.

/** Says whether a cell matches. The cell's chunk is loaded, so the function may read its block. */
export type CellTest = (cell: Vector3) => boolean;

/** The function's cost is unknown, so the clock is read often. */
const CELLS_PER_STEP = 64;
const FILTER_KEY = /^(in|ex)clude(Types|Tags|Permutations)$/;

/** The test that asks a function about each cell of the world. */
export function functionTest(matches: CellTest): Test {
  return {
    *find(stepper, origin, cells): Job<Mask> {
      const mask = cells & boxMask(origin, extentOf(stepper.dimension));
      const [indexes, found] = [mask ? indexesOf(mask) : [], [] as number[]];
      for (let done = 0; done < indexes.length; done++) {
        if (done % CELLS_PER_STEP === 0) yield* stepper.stepFor(0.3, origin, mask);
        if (matches(cellAt(origin, indexes[done]))) found.push(indexes[done]);
      }
      return maskOfIndexes(found);
    },
  };
}

function fullId(name: string): string {
  const type = onceLoaded("Looking up blocks", () => BlockTypes.get(name));
  if (!type) throw new TypeError(`The filter names "${name}", which is no block.`);
  return type.id;
}

/** The test for a filter of the game's: a block matches any inclusion, if there are any, and no exclusion. */
export function filterTest(filter: BlockFilter): Test {
  const isPlain = typeof filter === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(filter));
  const stray = isPlain ? Object.keys(filter).find((key) => !FILTER_KEY.test(key)) : undefined;
  if (!isPlain || stray)
    throw new TypeError(
      `A mask must be a text, a function or a BlockFilter${stray ? `, which has no "${stray}"` : ""}.`,
    );
  const [included, excluded] = (["include", "exclude"] as const).map((side): Test[] => {
    const types = (filter[`${side}Types`] ?? []).map(fullId);
    const specs = (filter[`${side}Permutations`] ?? []).map(specOf);
    const tags = (filter[`${side}Tags`] ?? []).map((tag) => ({ tag }));
    return [...(types.length > 0 ? [{ types }] : []), ...(specs.length > 0 ? [{ specs }] : []), ...tags];
  });
  return { all: [...(included.length > 0 ? [{ any: included }] : []), { not: { any: excluded } }] };
}
