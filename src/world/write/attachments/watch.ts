import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { FACES } from "../../../geometry/face";
import { flood } from "../../../region/flood";
import { cellMask, cellsOf, countMask, FULL_MASK, type Mask, maskBounds } from "../../../region/mask";
import { Region } from "../../../region/region";
import { rebase, type Section, sectionOrigin } from "../../../region/section";
import { isLoaded } from "../../../runtime/chunk-loader";
import { finish, type Job } from "../../../runtime/job";
import { across, bySection } from "../../read/cells";
import type { Dependent, Neighbourhood } from "../../read/neighbourhood";
import { readEach } from "../../read/palette";
import { matching, matchingInWorld } from "../../read/scan";
import { isSnapshot, unionOf, within } from "../../snapshots/piece";
import { newGroup, type SnapshotNamer, takeSnapshot, tieOf } from "../../snapshots/snapshot";
import type { Aside } from "../recorder";

/** How far one write follows blocks that touch each other, in sections and in cells. */
const MOST_SECTIONS = 32;
const MOST_CELLS = 4096;

/**
 * The blocks that could break one after another, starting with some whose rules are unknown: all dependent blocks that
 * touch them, and so on. `skipped` gives the cells of a section that need no watching.
 */
function chainsFrom(dimension: Dimension, seeds: readonly Vector3[], skipped: (origin: Vector3) => Mask): Section[] {
  let [sections, cells] = [0, 0];
  function* dependentsIn(origin: Vector3): Job<Mask> {
    yield;
    if (++sections > MOST_SECTIONS || cells > MOST_CELLS) return 0n;
    if (!isLoaded(dimension, { min: origin, max: origin })) return 0n;
    return matchingInWorld(dimension, origin, FULL_MASK, blockIds().dependent) & ~skipped(origin);
  }
  const chains = finish(flood(bySection(seeds), dependentsIn, (gained) => (cells += countMask(gained))));
  return [...chains.sections()];
}

/**
 * The blocks to watch around some cells that are written and some that are taken out. `asideAt` gives those of a section
 * that are out of the world or watched already.
 */
export function doubtfulAround(
  dimension: Dimension,
  neighbourhood: Neighbourhood,
  written: Section,
  leaning: readonly Dependent[],
  asideAt: (origin: Vector3) => Mask,
): Section[] {
  const near = new Set<Dependent | undefined>(neighbourhood.beside(written.origin, written.mask));
  for (const { cell } of leaning)
    for (let face = 0; face < 6; face++) near.add(neighbourhood.at(across(cell, FACES[face])));
  for (const dependent of leaning) near.delete(dependent);
  const seeds: Vector3[] = [];
  for (const each of near)
    if (each?.spec.unpredictable && !(asideAt(sectionOrigin(each.cell)) & cellMask(each.cell))) seeds.push(each.cell);
  if (seeds.length === 0) return [];
  const going = Region.ofSections(bySection(leaning.map(({ cell }) => cell)));
  const skipped = (origin: Vector3): Mask =>
    rebase(written.mask, written.origin, origin) | going.maskAt(origin) | asideAt(origin);
  return chainsFrom(dimension, seeds, skipped);
}

/** Captures blocks in order to watch them. Most survive, so what each needs is worked out only if it breaks. */
export function watchCells(dimension: Dimension, { origin, mask }: Section, namer: SnapshotNamer): Aside {
  return {
    mask,
    source: takeSnapshot(dimension, { origin, mask }, maskBounds(origin, mask), [], namer),
    reason: "watched",
    isNew: false,
  };
}

/** Those of some watched blocks that have broken, each with the air, liquid or dirt that it left. */
export function brokenAmong(dimension: Dimension, origin: Vector3, watched: readonly Aside[]): Aside[] {
  const gone = matching(dimension, origin, unionOf(watched), { types: [...blockIds().open, "minecraft:dirt"] });
  if (!gone) return [];
  const remains = readEach(dimension, origin, gone, false)!;
  return within(watched, gone).flatMap((blocks) =>
    within(remains, blocks.mask).map(({ mask, source: standIn }) => ({
      ...tied(origin, blocks),
      mask,
      standIn,
      reason: "unheld" as const,
    })),
  );
}

/** Watched blocks as ones that need all their neighbours, so that they wait for those when they are written. */
function tied(origin: Vector3, blocks: Aside): Aside {
  const { source } = blocks;
  if (!isSnapshot(source) || source.ties.length > 0 || source.hasOnlyOuterTies) return blocks;
  const ties = cellsOf(origin, blocks.mask).map((cell) => tieOf(source.box, cell, FACES));
  return { ...blocks, source: { ...source, ties, group: newGroup() } };
}
