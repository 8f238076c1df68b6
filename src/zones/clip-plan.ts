import type { Vector3 } from "@minecraft/server";
import { blockIds } from "../blocks/block-kinds";
import { FACES } from "../geometry/face";
import { wayBack } from "../geometry/way";
import type { Carried, Plan, PlannedSection, Planning } from "../history/edit";
import { boxMask, cellsOf, hasCell } from "../region/mask";
import { type Region, RegionBuilder } from "../region/region";
import { splitOnGrid } from "../region/section";
import { inLoadOrder } from "../runtime/chunk-loader";
import { extentOf } from "../runtime/extent";
import type { Job } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { specAt } from "../world/read/block-at";
import { across, inBatches } from "../world/read/cells";
import { matching } from "../world/read/scan";
import { isSnapshot, type SectionBlocks, within } from "../world/snapshots/piece";
import { sentRegion } from "../world/snapshots/send";
import type { Limits } from "./limits";
import { exposedFaces, outlasts } from "./neighbours";
import { OPERATORS_ENTITIES, refuseOperatorsBlocks } from "./operator-blocks";
import { RightsError } from "./rights";

/** A section of a plan, and the blocks that it will write. */
interface Drawn extends SectionBlocks {
  readonly section: PlannedSection;
}

/** Adds to `spared` the cells of a section that must stay as they are for the sake of a block beyond the edge. */
function* spareSupports(stepper: Stepper, limits: Limits, drawn: Drawn, spared: RegionBuilder): Job {
  const [{ dimension }, { origin: corner, pieces, section }] = [stepper, drawn];
  const beyond = new RegionBuilder();
  for (const face of FACES) {
    for (const { origin, mask } of splitOnGrid(across(corner, face), section.mask))
      beyond.add(origin, mask & ~limits.changeable(origin) & boxMask(origin, extentOf(dimension)));
    yield 0.3;
  }
  for (const { origin, mask } of beyond.build().sections()) {
    yield* stepper.step(origin, mask, 0.5);
    for (const batch of inBatches(matching(dimension, origin, mask, { types: blockIds().lively }))) {
      yield* stepper.stepFor(3, origin, batch);
      for (const cell of cellsOf(origin, batch)) {
        const spec = specAt(dimension, cell);
        for (const face of exposedFaces(dimension, cell, spec)) {
          const next = pieces.find((piece) => hasCell(corner, piece.mask, across(cell, face)))?.source;
          if (next && (isSnapshot(next) || !outlasts(spec, face, next))) spared.addCell(across(cell, face));
        }
      }
    }
  }
}

/** A cut keeps the containers that its paste has no place for. */
function* clipCarried(carried: Carried, limits: Limits, spared: Region): Job<Carried | undefined> {
  const goals = yield* sentRegion(carried.way, carried.cells);
  if (!carried.cut) {
    for (const { origin, mask } of [...carried.cells.sections(), ...goals.sections()])
      yield limits.requireChangeable(origin, mask);
    return carried;
  }
  const reached = new RegionBuilder();
  for (const { origin, mask } of goals.sections())
    yield void reached.add(origin, limits.toChange(origin, mask) & ~spared.maskAt(origin));
  const cells = yield* sentRegion(wayBack(carried.way), reached.build());
  return cells.isEmpty() ? undefined : { ...carried, cells };
}

/** A plan that ends at the edge of some limits. One that cannot be cut short is refused if it crosses them. */
export function* clipPlan({ stepper }: Planning, plan: Plan, limits: Limits): Job<Plan> {
  if (plan.finale && limits.isGuest) throw new RightsError("A guest cannot place a structure.");
  const isWhole = plan.indivisible || !!plan.finale;
  const [all, supports] = [[] as Drawn[], new RegionBuilder()];
  const ordered = yield* inLoadOrder(plan.sections);
  for (const section of ordered) {
    yield 1;
    if (isWhole) limits.requireChangeable(section.origin, section.mask);
    const mask = limits.toChange(section.origin, section.mask);
    if (!mask) continue;
    // A random pattern gives other blocks each time, so what is checked here is kept to be written.
    const drawn = { ...section.stroke(mask), section: { ...section, mask } };
    if (limits.isGuest) yield* refuseOperatorsBlocks(drawn);
    if (!isWhole) yield* spareSupports(stepper, limits, drawn, supports);
    all.push(drawn);
  }
  const spared = supports.build();
  if (!spared.isEmpty()) limits.noteClipped();
  const sections: PlannedSection[] = [];
  for (const { section, origin, pieces } of all) {
    yield 0.1;
    const mask = spared.isEmpty() ? section.mask : section.mask & ~spared.maskFrom(origin);
    if (mask) sections.push({ ...section, mask, stroke: (cells) => ({ origin, pieces: within(pieces, cells) }) });
  }
  return {
    ...plan,
    sections,
    carried: plan.carried && (yield* clipCarried(plan.carried, limits, spared)),
    covers: (cell) => plan.covers(cell) && limits.has(cell) && !spared.has(cell),
    allowsEntity(at: Vector3, typeId?: string): boolean {
      if (!limits.has(at)) limits.noteClipped();
      return limits.has(at) && !(limits.isGuest && OPERATORS_ENTITIES.includes(typeId ?? ""));
    },
  };
}
