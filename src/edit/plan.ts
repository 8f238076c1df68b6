import type { Vector3 } from "@minecraft/server";
import { type BlockSpec, resolveSpec } from "../blocks/block-spec";
import type { Plan, PlannedSection, Planning } from "../history/edit";
import { EditTooLargeError } from "../history/errors";
import { boxMask, countMask, FULL_MASK, type Mask } from "../region/mask";
import { type Region, RegionBuilder } from "../region/region";
import { rebase, sectionKey, splitOnGrid } from "../region/section";
import { inLoadOrder } from "../runtime/chunk-loader";
import { extentOf } from "../runtime/extent";
import { flatMapInSteps, type Job } from "../runtime/job";
import { isSnapshot, type Piece, type SectionBlocks, unionOf, within } from "../world/snapshots/piece";
import type { Snapshot } from "../world/snapshots/snapshot";
import { type BlockMask, passing } from "./block-mask";
import type { Pattern } from "./pattern";
import { withJoins } from "./patterns/joins";

/** A section that writes given pieces. */
export function plannedSection(origin: Vector3, pieces: readonly Piece[]): PlannedSection {
  const isTall = ({ box }: Snapshot): boolean => box.max.y - box.min.y >= 16;
  const tall = pieces.find(({ source }) => isSnapshot(source) && isTall(source))?.source as Snapshot | undefined;
  const shares = tall && `${tall.structure} ${tall.group}`;
  return { origin, mask: unionOf(pieces), shares, stroke: (mask) => ({ origin, pieces: within(pieces, mask) }) };
}

/** The sections that fill a region with one block. */
export function regionSections(region: Region, source: BlockSpec): Job<PlannedSection[]> {
  return flatMapInSteps([...region.sections()], ({ origin, mask }) => [plannedSection(origin, [{ mask, source }])]);
}

/** The plan that writes sections where they are in the world and match a mask. All matching is done before any write. */
export function* planOf(
  { stepper, progress }: Planning,
  planned: Iterable<PlannedSection>,
  only?: BlockMask,
): Job<Plan> {
  const ordered = yield* inLoadOrder(planned);
  const kept: PlannedSection[] = [];
  const footprint = new RegionBuilder();
  Object.assign(progress, { done: 0, total: only ? ordered.length : 0 });
  for (const section of ordered) {
    let mask = section.mask & boxMask(section.origin, extentOf(stepper.dimension));
    if (only) mask = yield* passing(stepper, section.origin, mask, only.test);
    if (mask) kept.push(mask === section.mask ? section : { ...section, mask });
    footprint.addShifted(section.origin, mask);
    if (++progress.done % 8 === 0) yield;
  }
  const region = footprint.build();
  return { sections: kept, covers: (cell) => region.has(cell) };
}

/** The plan that fills each of some regions with the game's block of a name. No two of them may share a cell. */
export function* blocksPlan(planning: Planning, regions: Record<string, Region>, only?: BlockMask): Job<Plan> {
  const sections = new Map<string, { origin: Vector3; pieces: Piece[] }>();
  for (const [name, region] of Object.entries(regions)) {
    const source = resolveSpec(`minecraft:${name}`);
    for (const { origin, mask } of region.sections()) {
      const key = sectionKey(origin);
      sections.set(key, { origin, pieces: [...(sections.get(key)?.pieces ?? []), { mask, source }] });
      yield;
    }
  }
  const planned: PlannedSection[] = [];
  for (const { origin, pieces } of sections.values())
    if (planned.push(plannedSection(origin, pieces)) % 32 === 0) yield;
  return yield* planOf(planning, planned, only);
}

function* grains(mask: Mask, size: number): Generator<Mask, void, void> {
  const step = BigInt(2 ** Math.floor(Math.log2(size)));
  for (let part = FULL_MASK >> (4096n - step); part & FULL_MASK; part <<= step) if (mask & part) yield mask & part;
}

/** The plan that paints a region with a pattern. */
export function* paintPlan(planning: Planning, region: Region, pattern: Pattern): Job<Plan> {
  for (const clipboard of pattern.clipboards) planning.defer(clipboard.store.borrow());
  const { grain, skipsCells } = pattern;
  const footprint = new RegionBuilder();
  const planned: PlannedSection[] = [];
  const sections = yield* inLoadOrder(region.sections());
  for (const { origin, mask: asked } of sections) {
    const { cells: mask, pieces } = yield* pattern.prepare(planning.stepper, origin, asked, planning.bounds!);
    if (!mask) continue;
    if (skipsCells) footprint.add(origin, mask);
    const stroke: PlannedSection["stroke"] = (cells) => ({ origin, pieces: pieces(cells) });
    for (const part of grain < 4096 ? grains(mask, grain) : [mask])
      if (planned.push({ origin, mask: part, stroke, alone: grain < 4096 }) % 32 === 0) yield;
  }
  const written = skipsCells ? footprint.build() : region;
  const covers = (cell: Vector3): boolean => written.has(cell);
  if (pattern.joined.length === 0) return { sections: planned, covers };
  const joined = yield* withJoins(planning.stepper, yield* drawn(planned), pattern.joined);
  return { sections: yield* flatMapInSteps(joined, ({ origin, pieces }) => [plannedSection(origin, pieces)]), covers };
}

/** The blocks of some sections, drawn once and for all. A pattern that is random gives others each time. */
export function* drawn(planned: Iterable<PlannedSection>): Job<SectionBlocks[]> {
  const blocks: SectionBlocks[] = [];
  for (const { mask, stroke } of planned) {
    yield 1;
    blocks.push(stroke(mask));
  }
  return blocks;
}

/** Sections that may overlap, cut so that the first to name a cell writes it. It refuses more cells than the limit. */
export function* withoutOverlap({ limit }: Planning, planned: Iterable<PlannedSection>): Job<PlannedSection[]> {
  const taken = new RegionBuilder();
  const kept: PlannedSection[] = [];
  let cells = 0;
  for (const section of planned) {
    let mask = 0n;
    for (const part of splitOnGrid(section.origin, section.mask))
      mask |= rebase(taken.add(part.origin, part.mask), part.origin, section.origin);
    if (mask) kept.push({ ...section, mask });
    cells += countMask(mask);
    yield 0.3;
  }
  if (cells > limit) throw new EditTooLargeError(cells, limit);
  return kept;
}
