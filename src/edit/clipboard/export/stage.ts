// A structure gets block data only by being captured from the world. So the blocks that hold some are put into empty
// air, captured and taken out again, all in one step: nothing sees them, and no hopper or command block has a tick.
import { Vector3Utils } from "@minecraft/math";
import { BlockVolume, type Dimension, type Structure, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { air, type BlockSpec, specOf, standIn } from "../../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils, inBox, sizeOf } from "../../../geometry/bounding-box";
import { oppositeFace } from "../../../geometry/face";
import { cellsOf, maskBounds } from "../../../region/mask";
import { Region } from "../../../region/region";
import { boxSections } from "../../../region/section";
import type { Job } from "../../../runtime/job";
import { WRITE_MS_PER_CELL } from "../../../runtime/pace";
import { Stepper, withStepper } from "../../../runtime/stepper";
import { across, inBatches } from "../../../world/read/cells";
import { chestSides, facesOf } from "../../../world/read/neighbourhood";
import { readerOf } from "../../../world/snapshots/piece";
import { type Snapshot, structureOf } from "../../../world/snapshots/snapshot";
import { liftsOf } from "../../../world/scratch/empty-air";
import { clearTogether, fillCells } from "../../../world/write/paint/fill";
import { BlueprintError } from "../blueprint-error";
import { type DataBlock, type Part, stagingMs } from "./parts";

/** Where to look for empty air. */
export interface StagingPlace {
  dimension: Dimension;
  near: Vector3;
}

/** A copy of a snapshot that is empty but for some blocks, and the cells that must be solid to hold those. */
interface StageLoad {
  readonly structure: Structure;
  readonly box: BoundingBox;
  readonly cells: readonly Vector3[];
  readonly supports: readonly Vector3[];
}

const { add, subtract } = Vector3Utils;

/** Blocks that need each other, as a bed's halves or a piston and its arm do, are staged together. */
function* loadOf(snapshot: Snapshot, blocks: readonly DataBlock[], id: string): Job<StageLoad> {
  const read = readerOf(snapshot);
  const { box } = snapshot;
  const cells: Vector3[] = [];
  const supports: Vector3[] = [];
  for (const { cell, spec } of blocks) {
    yield;
    cells.push(cell);
    for (const face of facesOf(spec)) {
      const other = across(cell, face);
      const there: BlockSpec | undefined = inBox(box, other) ? read(other) : undefined;
      const isHalf = there?.attachment && facesOf(there).includes(oppositeFace(face));
      (isHalf ? cells : supports).push(other);
    }
    const beside = spec.kind === "chest" ? chestSides(spec).map((side) => across(cell, side)) : [];
    cells.push(...beside.filter((other) => inBox(box, other) && read(other) === spec));
  }
  const structure = structureOf(snapshot).saveAs(id, StructureSaveMode.Memory);
  const kept = Region.of(cells);
  for (const { origin, mask } of boxSections(box)) {
    for (const batch of inBatches(mask & ~kept.maskAt(origin))) {
      yield 1;
      for (const cell of cellsOf(origin, batch)) structure.setBlockPermutation(subtract(cell, box.min));
    }
  }
  return { structure, box, cells, supports };
}

/**
 * Makes a structure in memory of a part's box, in which the blocks that hold data are right and the others are not yet.
 * Gives `undefined` if there is no room. `newId` names structures that the caller will free.
 */
export function* stageData(
  part: Part,
  { dimension, near }: StagingPlace,
  newId: () => string,
): Job<Structure | undefined> {
  const loads: StageLoad[] = [];
  for (const snapshot of new Set(part.data.map((block) => block.snapshot))) {
    loads.push(
      yield* loadOf(
        snapshot,
        part.data.filter((block) => block.snapshot === snapshot),
        newId(),
      ),
    );
  }
  const used = loads.reduce((all, { box }) => BoundingBoxUtils.expand(all, box), part.box);
  // One cell for the supports, and one more so that nothing in the world has a new neighbour.
  const needed = BoundingBoxUtils.dilate(used, { x: 2, y: 2, z: 2 });
  const sideways = subtract(near, BoundingBoxUtils.getCenter(needed));
  for (const y of liftsOf(dimension, needed)) {
    const offset = { x: Math.floor(sideways.x), y, z: Math.floor(sideways.z) };
    const room = BoundingBoxUtils.translate(needed, offset);
    const structure = yield* withStepper(new Stepper(dimension, room), function* (stepper): Job<Structure | undefined> {
      yield* stepper.stepOver(room, stagingMs(part) / (sizeOf(room) * WRITE_MS_PER_CELL));
      return isEmpty(dimension, room) ? capture(dimension, part.box, loads, offset, newId()) : undefined;
    });
    if (structure) return checked(structure, part);
  }
  return undefined;
}

/** How large a box the game searches in one call is not known, so this asks for a section at a time. */
function isEmpty(dimension: Dimension, room: BoundingBox): boolean {
  return [...boxSections(room)].every(({ origin, mask }) => {
    const { min, max } = maskBounds(origin, mask);
    return !dimension.containsBlock(new BlockVolume(min, max), { excludeTypes: [air().id] });
  });
}

function capture(dimension: Dimension, box: BoundingBox, loads: StageLoad[], offset: Vector3, id: string): Structure {
  const moved = (cells: readonly Vector3[]): Vector3[] => cells.map((cell) => add(cell, offset));
  const staged = loads.map(({ cells, supports }) => ({ cells: moved(cells), supports: moved(supports) }));
  try {
    for (const { supports } of staged) fillCells(dimension, supports, standIn());
    for (const { structure, box } of loads) {
      world.structureManager.place(structure, dimension, add(box.min, offset), { includeEntities: false });
    }
    const options = { includeEntities: false, saveMode: StructureSaveMode.Memory };
    return world.structureManager.createFromWorld(id, dimension, add(box.min, offset), add(box.max, offset), options);
  } finally {
    // A fill drops no items, and with stone in between, nothing is without its support for a moment.
    for (const { cells } of staged) clearTogether(dimension, cells, standIn());
    for (const { cells, supports } of staged) fillCells(dimension, [...cells, ...supports], air());
  }
}

function checked(structure: Structure, { box, data }: Part): Structure {
  for (const { cell, spec } of data) {
    const permutation = structure.getBlockPermutation(subtract(cell, box.min));
    if (!permutation || specOf(permutation).id !== spec.id) {
      throw new BlueprintError(`The game would not let a ${spec.id} stand by itself, so nothing was exported.`);
    }
  }
  return structure;
}
