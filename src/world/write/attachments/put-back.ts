import { Vector3Utils } from "@minecraft/math";
import { type Dimension, type Vector3, world } from "@minecraft/server";
import { BoundingBoxUtils, boxBetween, inBox } from "../../../geometry/bounding-box";
import { cellMask } from "../../../region/mask";
import { sectionOrigin } from "../../../region/section";
import { withScratch } from "../../../runtime/scratch";
import { bySection, cellKey } from "../../read/cells";
import { isSnapshot, type Source } from "../../snapshots/piece";
import { setWater } from "../paint/fill";
import { paint } from "../paint/paint";
import { placeSpared } from "../paint/place";
import type { Candidate } from "./standing";

/** A fill cannot write two permutations at once, so such a pair goes in as a structure of two cells. */
function placePair(dimension: Dimension, halves: readonly Candidate[]): void {
  const box = boxBetween(halves[0].cell, halves[1].cell);
  withScratch(BoundingBoxUtils.getSpan(box), (pair) => {
    for (const { cell, spec } of halves)
      pair.setBlockPermutation(Vector3Utils.subtract(cell, box.min), spec.permutation);
    world.structureManager.place(pair, dimension, box.min);
  });
}

/** Whether a snapshot can write another's block, as it can the other half of a pair that was captured with its own. */
function canWrite(source: Source, { cell, blocks }: Candidate): boolean {
  if (!isSnapshot(source) || !isSnapshot(blocks.source)) return source === blocks.source;
  const isOwn = source.structure === blocks.source.structure;
  return source.group === blocks.source.group && (isOwn || inBox(source.box, cell));
}

/**
 * Parts blocks, which come after those that hold them, so that none is filled with one that it needs. The game may check
 * each cell of a fill as it writes it, in any order.
 */
function inWaves(candidates: readonly Candidate[]): Vector3[][] {
  const waves: Vector3[][] = [];
  const waveOf = new Map<string, number>();
  for (const { cell, supports } of candidates) {
    const wave = Math.max(0, ...supports.map((support) => (waveOf.get(cellKey(support)) ?? -1) + 1));
    waveOf.set(cellKey(cell), wave);
    (waves[wave] ??= []).push(cell);
  }
  return waves;
}

function placeFrom(dimension: Dimension, source: Source, candidates: readonly Candidate[]): void {
  if (isSnapshot(source))
    return placeSpared(
      dimension,
      source,
      candidates.map(({ cell }) => cell),
    );
  for (const { origin, mask } of inWaves(candidates).flatMap(bySection)) paint(dimension, origin, [{ mask, source }]);
}

/** Writes deferred blocks of one source and their other halves, so that no half is ever alone at the end of a call. */
export function putBack(dimension: Dimension, source: Source, candidates: readonly Candidate[]): void {
  const singles = new Map(
    candidates.filter(({ blocks }) => !isSnapshot(blocks.source)).map((each) => [cellKey(each.cell), each]),
  );
  const paired = new Set<Candidate>();
  for (const half of singles.values()) {
    const other = half.partner && !paired.has(half) ? singles.get(cellKey(half.partner)) : undefined;
    if (!other) continue;
    placePair(dimension, [half, other]);
    paired.add(half).add(other);
  }
  let rest = candidates.filter((each) => !paired.has(each));
  // A placement spares a half whose partner's cell lies in its box, and a fill does not, so snapshots go first.
  const sources = [...new Set([source, ...rest.map(({ blocks }) => blocks.source)])];
  for (const next of [...sources.filter(isSnapshot), ...sources.filter((each) => !isSnapshot(each))]) {
    const own = rest.filter((each) => canWrite(next, each));
    rest = rest.filter((each) => !canWrite(next, each));
    if (own.length > 0) placeFrom(dimension, next, own);
  }
  for (const { cell, blocks } of candidates) {
    if (blocks.wet !== undefined) setWater(dimension, sectionOrigin(cell), cellMask(cell), blocks.wet);
  }
}
