export { countBlocks, countBlockTypes } from "./read/count-voxels";
export { MissingSnapshotError } from "./snapshots/snapshot";
export { type BlockRayStep, firstHit, traceBlocks, traceSight } from "./read/trace-blocks";
export { type VoxelSource, VoxelsNotLoadedError, type VoxelVolume, VoxelVolumes } from "./read/voxel-volume";
export { UnsupportedGameError } from "./scratch/game-check";
