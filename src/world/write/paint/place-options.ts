import {
  type Dimension,
  StructureMirrorAxis,
  type StructurePlaceOptions,
  StructureRotation,
  type Vector3,
  world,
} from "@minecraft/server";
import { air, resolveSpec, standIn } from "../../../blocks/block-spec";
import type { Turn } from "../../../geometry/turn";
import { withScratch } from "../../../runtime/scratch";
import { specAt } from "../../read/block-at";
import { raised } from "../../read/cells";
import { liftIntoAir } from "../../scratch/empty-air";
import { fillCells } from "./fill";

let reversesX: StructureMirrorAxis | undefined;

/**
 * Sources disagree on which axis the game's mirror reverses, so a stair is placed to see. That is done in empty air, where
 * it can harm no neighbour, or failing that in a cell about to be overwritten.
 */
function probeMirror(dimension: Dimension, spare: Vector3): StructureMirrorAxis {
  const lift = liftIntoAir(dimension, { min: spare, max: spare });
  const cell = raised(spare, lift ?? 0);
  const eastward = resolveSpec("minecraft:stone_stairs", { weirdo_direction: 0 });
  withScratch({ x: 1, y: 1, z: 1 }, (structure) => {
    structure.setBlockPermutation({ x: 0, y: 0, z: 0 }, eastward.permutation);
    world.structureManager.place(structure, dimension, cell, { mirror: StructureMirrorAxis.X });
  });
  const turned = specAt(dimension, cell).states.weirdo_direction !== 0;
  fillCells(dimension, [cell], lift === undefined ? standIn() : air());
  return turned ? StructureMirrorAxis.X : StructureMirrorAxis.Z;
}

/** The options with which the game places a structure turned. `spare` is a cell that the placement will overwrite. */
export function placeOptions(
  dimension: Dimension,
  turn: Turn | undefined,
  spare: () => Vector3,
): StructurePlaceOptions {
  if (!turn) return { includeEntities: false };
  const { None, Rotate90, Rotate180, Rotate270 } = StructureRotation;
  const options = { includeEntities: false, rotation: [None, Rotate90, Rotate180, Rotate270][turn.quarters] };
  if (!turn.mirrored) return options;
  // With an odd number of quarter turns, both readings of the mirror give the same result.
  if (turn.quarters % 2 === 1) return { ...options, mirror: StructureMirrorAxis.X };
  return { ...options, mirror: (reversesX ??= probeMirror(dimension, spare())) };
}
