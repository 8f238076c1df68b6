import { Vector3Utils } from "@minecraft/math";
import { type Dimension, type Structure, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { air, type BlockSpec, specOf, standIn } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils, cellCount } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Edit, Plan, PlannedSection } from "../../history/edit";
import { cellsOf, FULL_MASK, hasCell, indexIn, type Mask, maskOfIndexes } from "../../region/mask";
import { Region, RegionBuilder } from "../../region/region";
import { boxSections, type Section } from "../../region/section";
import { extentOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { requireWorldAccess } from "../../runtime/privilege";
import { discardStructures, scratchId } from "../../runtime/scratch";
import type { Stepper } from "../../runtime/stepper";
import { merged, type Piece, unionOf, within } from "../../world/snapshots/piece";
import type { MaskOptions } from "../area";
import { type BlockMask, passing } from "../block-mask";
import { type Attachment, unheld } from "../operations/unheld";
import { plannedSection, planOf } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { quoted } from "../syntax/reader";
import { BlueprintError } from "./blueprint-error";
import { cutUp } from "./cut-up";
import { pasteSections, ZERO } from "./paste";
import { assemble } from "./tiles";

/** The longest side, which keeps the chunks of one placement inside the quota of ticking areas. */
const LONGEST_SIDE = 128;

/** A structure of no more cells than this is placed in one call of about 10 ms. */
const MOST_AT_ONCE = 8192;

/** What a structure puts where. */
interface Contents {
  /** The plain blocks of each section, and the cells of the others, which only a placement can write whole. */
  sections: { origin: Vector3; pieces: Piece[]; late: Mask }[];
  written: Region;
  attachments: Attachment[];
}

/** Reads a structure that is to fill a box, and empties those of its cells that the placement must not write. */
function* read(stepper: Stepper, structure: Structure, bounds: BoundingBox, only?: BlockMask): Job<Contents> {
  const sections: Contents["sections"] = [];
  const written = new RegionBuilder();
  const attachments: Attachment[] = [];
  for (const { origin, mask } of boxSections(bounds)) {
    const allowed = only ? yield* passing(stepper, origin, mask, only.test) : mask;
    const plain = new Map<BlockSpec, number[]>();
    const others: number[] = [];
    for (const [index, cell] of cellsOf(origin, mask).entries()) {
      if (index % 256 === 0) yield 2;
      const local = Vector3Utils.subtract(cell, bounds.min);
      if (only && !hasCell(origin, allowed, cell)) structure.setBlockPermutation(local);
      const permutation = structure.getBlockPermutation(local);
      if (!permutation) continue;
      const spec = specOf(permutation);
      if (spec.attachment) attachments.push({ cell, spec });
      // It may have fallen by the time of the placement, which would then add a second one.
      if (spec.kind === "falling") structure.setBlockPermutation(local);
      if (spec.plain && !plain.has(spec)) plain.set(spec, []);
      (plain.get(spec) ?? others).push(indexIn(origin, cell));
    }
    const pieces = [...plain].map(([source, indexes]) => ({ source, mask: maskOfIndexes(indexes) }));
    const late = maskOfIndexes(others);
    sections.push({ origin, pieces, late });
    written.add(origin, unionOf(pieces) | late);
  }
  return { sections, written: written.build(), attachments };
}

/**
 * Places a structure from a structure block or a pack with its lowest corner at a place, without its entities. What
 * would break for want of a support is left out.
 *
 * A large one is cut into tiles, unless it has block data, which that would lose. Otherwise plain blocks go in first, with
 * a stand-in for each of the others, so that nothing is left to drop, or to hand its water or data on. The last step is
 * then one placement, however large.
 */
export function structureEdit(dimension: Dimension, id: string, corner: Vector3, options?: MaskOptions): Edit {
  options ??= {};
  const [min, only] = [toCell(corner, "corner"), allMasks(options.mask)];
  requireWorldAccess("structureEdit");
  const original = world.structureManager.get(id);
  if (!original) throw new BlueprintError(`There is no structure ${quoted(id)}.`);
  const { size } = original;
  const bounds = { min, max: { x: min.x + size.x - 1, y: min.y + size.y - 1, z: min.z + size.z - 1 } };
  if (Math.max(size.x, size.z) > LONGEST_SIDE) {
    throw new BlueprintError(`The structure ${quoted(id)} is more than ${LONGEST_SIDE} blocks across.`);
  }
  if (![bounds.min, bounds.max].every((cell) => BoundingBoxUtils.isInside(extentOf(dimension), cell))) {
    throw new BlueprintError(
      `The structure ${quoted(id)} is ${size.y} blocks high, and would reach outside the world there.`,
    );
  }
  return {
    dimension,
    bounds,
    estimate: cellCount(bounds),
    name: options.name ?? "place",
    *plan(planning): Job<Plan> {
      const tiles = cellCount(bounds) > MOST_AT_ONCE ? yield* cutUp(planning, original, bounds) : undefined;
      if (tiles)
        return yield* planOf(planning, yield* pasteSections(yield* assemble(tiles, planning.progress), ZERO), only);
      const copy = scratchId();
      planning.defer(() => discardStructures(copy));
      const structure = original.saveAs(copy, StructureSaveMode.Memory);
      const { sections, written, attachments } = yield* read(planning.stepper, structure, bounds, only);
      const lost = yield* unheld(planning.stepper, written, attachments);
      for (const cell of lost) structure.setBlockPermutation(Vector3Utils.subtract(cell, min));
      const left = Region.of(lost);
      const planned: PlannedSection[] = [];
      const filled: Section[] = [];
      for (const { origin, pieces, late } of sections) {
        const [empty, plugged] = [left.maskAt(origin), late & ~left.maskAt(origin)];
        const all = [...pieces, { mask: empty, source: air() }, { mask: plugged, source: standIn() }];
        planned.push(
          plannedSection(
            origin,
            merged(within(all, FULL_MASK), (a, b) => a.source === b.source),
          ),
        );
        if (plugged) filled.push({ origin, mask: plugged });
        yield;
      }
      const run = (): void => world.structureManager.place(structure, dimension, min, { includeEntities: false });
      return { ...(yield* planOf(planning, planned)), finale: { cells: filled, run } };
    },
  };
}
