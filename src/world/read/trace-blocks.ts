import type { BlockPermutation, Entity, Vector3 } from "@minecraft/server";
import { filterSteps, type RayOptions, type RayStep, traceCells } from "../../geometry/ray";
import { clip, toVoxelVolume, type VoxelSource, type VoxelVolume } from "./voxel-volume";

/** One block on a ray's path. */
export interface BlockRayStep extends RayStep {
  /** The block in the cell. */
  permutation: BlockPermutation;
}

/** How far a ray through blocks reaches unless it is told otherwise. */
const DEFAULT_REACH = 256;

/** The blocks along a ray, which ends at an unloaded chunk, on leaving the source, or by default after 256 blocks. */
export function traceBlocks(
  source: VoxelSource,
  origin: Vector3,
  direction: Vector3,
  options?: RayOptions<BlockRayStep>,
): IterableIterator<BlockRayStep> {
  options ??= {};
  const volume = toVoxelVolume(source);
  const within = options.within ? clip(volume, options.within) : volume.bounds;
  const cells = traceCells(origin, direction, { maxDistance: options.maxDistance ?? DEFAULT_REACH, within });
  return filterSteps(within ? readAlong(volume, cells) : [], options);
}

/** The blocks along an entity's line of sight, as {@link traceBlocks} gives them. */
export function traceSight(entity: Entity, options?: RayOptions<BlockRayStep>): IterableIterator<BlockRayStep> {
  return traceBlocks(entity.dimension, entity.getHeadLocation(), entity.getViewDirection(), options ?? {});
}

/** The first block on a ray that `isHit` accepts, by default any but air, or undefined if the ray ends first. */
export function firstHit(
  ray: Iterable<BlockRayStep>,
  isHit: (step: BlockRayStep) => boolean = (step) => step.permutation.type.id !== "minecraft:air",
): BlockRayStep | undefined {
  for (const step of ray) if (isHit(step)) return step;
  return undefined;
}

function* readAlong(volume: VoxelVolume, cells: Iterable<RayStep>): IterableIterator<BlockRayStep> {
  for (const step of cells) {
    const permutation = volume.getPermutation(step.cell);
    // A structure's void has no block either, but the ray passes through that.
    if (permutation) yield { ...step, permutation };
    else if (!volume.isLoaded(step.cell)) return;
  }
}
