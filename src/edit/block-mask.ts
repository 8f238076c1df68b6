import type { Vector3 } from "@minecraft/server";
import type { StateValue } from "../blocks/states";
import { CellUtils } from "../geometry/cell-utils";
import { FACES } from "../geometry/face";
import { boxMask, type Mask } from "../region/mask";
import { randomMask } from "../region/random-mask";
import { extentOf } from "../runtime/extent";
import type { Job } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { readAll, wetCells } from "../world/read/palette";
import type { BlockQuery } from "../world/read/query";
import { matchingIfAlike, matchingToWrite } from "../world/read/scan";
import { unionOf } from "../world/snapshots/piece";

/** A question about a cell. */
export type Test =
  | BlockQuery
  | { among: string[]; states: Readonly<Record<string, readonly StateValue[]>>; wet?: boolean }
  | { chance: number }
  | { not: Test }
  | { any: Test[] }
  | { all: Test[] }
  | { dy: number; at: Test }
  | { find(stepper: Stepper, origin: Vector3, cells: Mask): Job<Mask> }
  | { touching: Test };

/** Which cells an edit may change. Made by `parseMask`. */
export class BlockMask {
  /** Without a member in the published typings, any value would pass for one. */
  declare private readonly brand: never;
  /** @internal */
  readonly test: Test;

  /** @internal */
  constructor(test: Test) {
    this.test = test;
  }
}

/** The cells of a section that pass a test. Each part of the test is one search over all the cells still in question. */
export function* passing(stepper: Stepper, origin: Vector3, cells: Mask, test: Test): Job<Mask> {
  if (!cells) return 0n;
  if ("find" in test) return yield* test.find(stepper, origin, cells);
  if ("chance" in test) return randomMask(cells, test.chance);
  if ("not" in test) return cells & ~(yield* passing(stepper, origin, cells, test.not));
  if ("all" in test) {
    for (const part of test.all) cells = yield* passing(stepper, origin, cells, part);
    return cells;
  }
  if ("dy" in test) return yield* passing(stepper, { ...origin, y: origin.y + test.dy }, cells, test.at);
  if ("any" in test || "touching" in test) {
    const options: [Vector3, Test][] =
      "any" in test
        ? test.any.map((part) => [origin, part])
        : FACES.map((face) => [CellUtils.side(origin, face), test.touching]);
    let found = 0n;
    for (const [at, part] of options) found |= yield* passing(stepper, at, cells & ~found, part);
    return found;
  }
  if ("states" in test) {
    const typed = yield* passing(stepper, origin, cells, { types: test.among });
    const named = Object.entries(test.states);
    const found = yield* readAll(stepper, origin, typed);
    const fitting = found.filter(({ source }) => named.every(([name, values]) => values.includes(source.states[name])));
    if (test.wet === undefined) return unionOf(fitting);
    const wet = yield* wetCells(stepper, origin, fitting);
    return test.wet ? wet : unionOf(fitting) & ~wet;
  }
  let found = 0n;
  if (stepper.fence) cells &= stepper.fence.visible(origin);
  cells &= boxMask(origin, extentOf(stepper.dimension));
  const slabs = [...stepper.slabs(origin, cells)];
  if (slabs.length > 1) {
    // It is reading an answer that takes time, and in most sections that is none of the cells or all.
    yield* stepper.stepFor(0.2, origin, cells);
    const alike = matchingIfAlike(stepper.dimension, origin, cells, test);
    if (alike !== undefined) return alike;
  }
  for (const slab of slabs) {
    yield* stepper.step(origin, slab, 0.7);
    found |= matchingToWrite(stepper.dimension, origin, slab, test);
  }
  return found;
}

/** The types that a test asks for by name. */
export function namedIn(test: Test): string[] {
  if ("all" in test) return test.all.flatMap(namedIn);
  if ("any" in test) return test.any.flatMap(namedIn);
  return "types" in test ? test.types : "among" in test ? test.among : [];
}

/** Whether a mask asks for the block type with a full id by name, as `water,lava` does and `!air` does not. */
export function maskNames(mask: BlockMask, id: string): boolean {
  return namedIn(mask.test).includes(id);
}
