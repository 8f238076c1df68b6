import { Vector3Utils } from "@minecraft/math";
import { type Dimension, type Structure, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { STRUCTURE_VOID } from "../../../blocks/block-kinds";
import { specOf } from "../../../blocks/block-spec";
import { BoundingBoxUtils, sizeOf } from "../../../geometry/bounding-box";
import { boxMask, cellsOf } from "../../../region/mask";
import { Region, RegionBuilder } from "../../../region/region";
import { boxSections } from "../../../region/section";
import type { Job, Progress } from "../../../runtime/job";
import { requireWorldAccess } from "../../../runtime/privilege";
import { type Operation, type OperationOptions, schedule } from "../../../runtime/scheduler";
import { discardStructures, scratchId } from "../../../runtime/scratch";
import { inBatches } from "../../../world/read/cells";
import { isSnapshot, type Source } from "../../../world/snapshots/piece";
import { structureOf } from "../../../world/snapshots/snapshot";
import { quoted } from "../../syntax/reader";
import { BlueprintError } from "../blueprint-error";
import type { Clipboard, ClipStore } from "../clipboard";
import { fitsOneStructure, halves, type Part, wholePart } from "./parts";
import { stageData, type StagingPlace } from "./stage";

/** The largest box that {@link exportStructures} takes, in cells. */
export const MAX_EXPORT_CELLS = 2_097_152;

/** A structure that was saved, and where its lowest corner lies from that of the whole. */
export interface ExportedStructure {
  id: string;
  corner: Vector3;
}

/** Options of {@link exportStructures}. */
export interface ExportOptions extends OperationOptions {
  /** Blocks that hold data stand for a moment in empty air of this dimension, above or below `near`. */
  dimension: Dimension;
  near: Vector3;
}

/** A part with no room to be staged is halved, until it is this small. */
const SMALLEST_HALVED = 512;

/**
 * Saves a clipboard in the world as it was copied, before any turn: as the structure `id` if one can hold it, and
 * otherwise as several whose ids end in their corners. If `id` is taken, a number is added to it.
 */
export function exportStructures(
  clipboard: Clipboard,
  id: string,
  options: ExportOptions,
): Operation<ExportedStructure[]> {
  requireWorldAccess("Exporting a clipboard");
  const { store } = clipboard;
  if (!/^[\w-]+:[\w-]+$/.test(id))
    throw new BlueprintError(`${quoted(id)} cannot be a structure's id, as "mystructure:hut" can.`);
  if (!store.bounds) throw new BlueprintError("The clipboard is empty.");
  if (sizeOf(store.bounds) > MAX_EXPORT_CELLS) {
    throw new BlueprintError(
      `An export takes a box of up to ${MAX_EXPORT_CELLS} cells, and this has ${sizeOf(store.bounds)}.`,
    );
  }
  return schedule((progress) => run(store, id, options, progress), options);
}

function* run(store: ClipStore, id: string, place: StagingPlace, progress: Progress): Job<ExportedStructure[]> {
  const giveBack = store.borrow();
  const scratch: string[] = [];
  const newId = (): string => scratch[scratch.push(scratchId()) - 1];
  try {
    const made: [Structure, Vector3][] = [];
    progress.total = sizeOf(store.bounds!);
    const parts = [yield* wholePart(store)];
    for (let part = parts.pop(); part; part = parts.pop()) {
      const fits = fitsOneStructure(part);
      const structure = fits ? yield* startStructure(part, place, newId) : undefined;
      if (structure) {
        yield* fillIn(structure, store, part);
        made.push([structure, Vector3Utils.subtract(part.box.min, store.bounds!.min)]);
        progress.done += sizeOf(part.box);
      } else if (fits && sizeOf(part.box) <= SMALLEST_HALVED) {
        throw new BlueprintError(
          "Exporting chests, signs and the like takes some empty air. Try it under the open sky.",
        );
      } else {
        parts.push(...(yield* halves(part)).reverse());
      }
    }
    progress.cancellable = false;
    return yield* save(made, id);
  } finally {
    giveBack();
    discardStructures(...scratch);
  }
}

function* startStructure(part: Part, place: StagingPlace, newId: () => string): Job<Structure | undefined> {
  if (part.data.length > 0) return yield* stageData(part, place, newId);
  return world.structureManager.createEmpty(newId(), BoundingBoxUtils.getSpan(part.box), StructureSaveMode.Memory);
}

/** Writes every cell of a part into its structure, but for those with data, which are there. */
function* fillIn(structure: Structure, store: ClipStore, { box, data }: Part): Job {
  const local = (cell: Vector3): Vector3 => Vector3Utils.subtract(cell, box.min);
  const staged = Region.of(data.map(({ cell }) => cell));
  const filled = new RegionBuilder();
  for (const { origin, pieces } of store.chunks) {
    const inside = boxMask(origin, box);
    for (const { mask, source } of inside ? pieces : []) {
      if (!isSnapshot(source) && source.id === STRUCTURE_VOID) continue;
      filled.addShifted(origin, mask & inside);
      const copy = copierOf(source, structure);
      for (const batch of inBatches(mask & inside & ~staged.maskFrom(origin))) {
        yield 2;
        for (const cell of cellsOf(origin, batch)) copy(cell, local(cell));
      }
    }
    yield;
  }
  for (const { origin, mask } of data.length > 0 ? boxSections(box) : []) {
    for (const batch of inBatches(mask & ~filled.maskAt(origin))) {
      yield 1;
      for (const cell of cellsOf(origin, batch)) structure.setBlockPermutation(local(cell));
    }
  }
}

function copierOf(source: Source, target: Structure): (from: Vector3, to: Vector3) => void {
  if (!isSnapshot(source)) return (_, to) => target.setBlockPermutation(to, source.permutation, false);
  const original = structureOf(source);
  return (cell, to) => {
    const from = Vector3Utils.subtract(cell, source.box.min);
    const permutation = original.getBlockPermutation(from);
    target.setBlockPermutation(
      to,
      permutation,
      !!permutation && !specOf(permutation).plain && original.getIsWaterlogged(from),
    );
  };
}

/** If one cannot be saved, those before it are deleted again. */
function* save(made: readonly [Structure, Vector3][], id: string): Job<ExportedStructure[]> {
  const idsFrom = (stem: string): string[] =>
    made.length === 1 ? [stem] : made.map(([, { x, y, z }]) => `${stem}_${x}_${y}_${z}`);
  const isTaken = (stem: string): boolean =>
    [stem, `${stem}_0_0_0`, ...idsFrom(stem)].some((each) => world.structureManager.get(each));
  let stem = id;
  for (let number = 2; isTaken(stem); number++) stem = `${id}_${number}`;
  const ids = idsFrom(stem);
  const saved: ExportedStructure[] = [];
  try {
    for (const [index, [structure, corner]] of made.entries()) {
      const { x, y, z } = structure.size;
      yield x * y * z * 0.0002;
      structure.saveAs(ids[index], StructureSaveMode.World);
      saved.push({ id: ids[index], corner });
    }
  } catch (error) {
    discardStructures(...saved.map((each) => each.id));
    throw error;
  }
  return saved;
}
