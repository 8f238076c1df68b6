import type { Vector3 } from "@minecraft/server";
import type { BlockStates } from "../blocks/block-spec";
import { CellUtils } from "../geometry/cell-utils";
import { FACES } from "../geometry/face";
import { boxMask, type Mask } from "../region/mask";
import { randomMask } from "../region/random-mask";
import { extentOf } from "../runtime/extent";
import type { Job } from "../runtime/job";
import type { Site } from "../runtime/site";
import { readAll } from "../world/read/palette";
import { type BlockQuery, matching } from "../world/read/scan";
import { unionOf } from "../world/snapshots/piece";

/** A question about a cell. */
export type Test =
  | BlockQuery
  | { type: string; states: BlockStates }
  | { chance: number }
  | { not: Test }
  | { any: Test[] }
  | { all: Test[] }
  | { dy: number; at: Test }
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

/** The cells of a cube that pass a test. Each part of the test is one search over all the cells still in question. */
export function* passing(site: Site, origin: Vector3, cells: Mask, test: Test): Job<Mask> {
  if (!cells) return 0n;
  if ("chance" in test) return randomMask(cells, test.chance);
  if ("not" in test) return cells & ~(yield* passing(site, origin, cells, test.not));
  if ("all" in test) {
    for (const part of test.all) cells = yield* passing(site, origin, cells, part);
    return cells;
  }
  if ("dy" in test) return yield* passing(site, { ...origin, y: origin.y + test.dy }, cells, test.at);
  if ("any" in test || "touching" in test) {
    const options: [Vector3, Test][] =
      "any" in test
        ? test.any.map((part) => [origin, part])
        : FACES.map((face) => [CellUtils.side(origin, face), test.touching]);
    let found = 0n;
    for (const [at, part] of options) found |= yield* passing(site, at, cells & ~found, part);
    return found;
  }
  if ("states" in test) {
    const typed = yield* passing(site, origin, cells, { types: [test.type] });
    const named = Object.entries(test.states);
    const swatches = yield* readAll(site, origin, typed);
    return unionOf(swatches.filter(({ source }) => named.every(([name, value]) => source.states[name] === value)));
  }
  let found = 0n;
  for (const slab of site.slabs(origin, cells & boxMask(origin, extentOf(site.dimension)))) {
    yield* site.step(origin, slab, 0.7);
    found |= matching(site.dimension, origin, slab, test, true);
  }
  return found;
}
