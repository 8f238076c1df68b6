import {
  type BlockFilter,
  type BlockPermutation,
  BlockVolume,
  type Dimension,
  type ListBlockVolume,
  type Structure,
  type Vector3,
} from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, cellCount, inBox, toBox } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { StrataError } from "../../geometry/strata-error";
import { type Area, boxOfArea } from "../../region/area";
import { cellAt, indexesOf } from "../../region/mask";
import { Region } from "../../region/region";
import { exactFilter } from "./query";

/** Blocks that can be read by position, whether they are in the world or in a copy of it. */
export interface VoxelVolume {
  /** The box outside which there are no blocks, or undefined if there are none at all. */
  readonly bounds: BoundingBox | undefined;
  /** Whether a cell can be read now, which is false only in a chunk of the world that is not loaded. */
  isLoaded(location: Vector3): boolean;
  /** The block at a position, or undefined outside the bounds, in an unloaded chunk or in a structure's void. */
  getPermutation(location: Vector3): BlockPermutation | undefined;
  /** Where the volume can search in bulk, the cells that pass a filter in a loaded box of at most 32,768 cells. */
  findBlocks?(box: BoundingBox, filter: BlockFilter): ListBlockVolume;
}

/** A voxel volume, or a dimension standing for the volume of all its blocks. */
export type VoxelSource = VoxelVolume | Dimension;

/** Thrown when blocks that must all be read include some in a chunk that is not loaded. */
export class VoxelsNotLoadedError extends StrataError {
  override readonly name = "VoxelsNotLoadedError";

  constructor({ x, z }: Vector3) {
    super(`The chunk at x ${x}, z ${z} is not loaded. Move closer or add a ticking area, then try again.`);
  }
}

/** The most cells in a copy, which is read one cell at a time within a single tick. */
const MOST_COPIED_CELLS = 262_144;

/** Makes voxel volumes over the world, over part of another volume, and over snapshots. */
export class VoxelVolumes {
  private constructor() {}

  /** The live blocks of a dimension, over its whole height range. */
  static ofDimension(dimension: Dimension): VoxelVolume {
    const { min, max } = dimension.heightRange;
    // The game's block coordinates are 32-bit integers.
    const reach = 0x7fffffff;
    const bounds = { min: { x: -reach, y: min, z: -reach }, max: { x: reach, y: max - 1, z: reach } };
    return {
      bounds,
      isLoaded(location) {
        const cell = toCell(location);
        return !inBox(bounds, cell) || dimension.isChunkLoaded(cell);
      },
      getPermutation(location) {
        const cell = toCell(location);
        // The game throws for a cell outside the height range.
        return inBox(bounds, cell) ? dimension.getBlock(cell)?.permutation : undefined;
      },
      findBlocks: (box, filter) => dimension.getBlocks(new BlockVolume(box.min, box.max), exactFilter(filter), false),
    };
  }

  /** The part of a source that lies in an area, such as one chunk or one cell, which follows changes to the source. */
  static view(source: VoxelSource, area: Area): VoxelVolume {
    const whole = toVoxelVolume(source);
    const box = boxOfArea(area);
    const region = box ? undefined : Region.from(area);
    const around = box ?? region?.bounds;
    const bounds = around && clip(whole, around);
    const inside = (location: Vector3): boolean =>
      bounds !== undefined && inBox(bounds, toCell(location)) && (region?.has(location) ?? true);
    return {
      bounds,
      isLoaded: (location) => !inside(location) || whole.isLoaded(location),
      getPermutation: (location) => (inside(location) ? whole.getPermutation(location) : undefined),
      findBlocks: box && whole.findBlocks?.bind(whole),
    };
  }

  /** The blocks of a structure, as if its lowest corner stood at `origin`. */
  static ofStructure(structure: Structure, origin: Vector3 = { x: 0, y: 0, z: 0 }): VoxelVolume {
    const min = toCell(origin, "origin");
    const { x, y, z } = structure.size;
    const bounds = { min, max: { x: min.x + x - 1, y: min.y + y - 1, z: min.z + z - 1 } };
    return snapshot(bounds, (local) => structure.getBlockPermutation(local));
  }

  /** A copy in memory of an area's blocks, without their data; it must be loaded, and its box hold at most 262,144 cells. */
  static copy(source: VoxelSource, area: Area): VoxelVolume {
    const part = VoxelVolumes.view(source, area);
    const { bounds } = part;
    if (!bounds) return part;
    if (cellCount(bounds) > MOST_COPIED_CELLS) {
      throw new RangeError(`A copy holds at most ${MOST_COPIED_CELLS} cells. Capture a structure instead.`);
    }
    const { min, max } = bounds;
    for (const { origin, mask } of Region.from(bounds)
      .intersect(boxOfArea(area) ? bounds : area)
      .sections())
      checkLoaded(part, cellAt(origin, indexesOf(mask)[0]));
    const blocks: (BlockPermutation | undefined)[] = [];
    for (let y = min.y; y <= max.y; y++) {
      for (let z = min.z; z <= max.z; z++)
        for (let x = min.x; x <= max.x; x++) blocks.push(part.getPermutation({ x, y, z }));
    }
    const span = BoundingBoxUtils.getSpan(bounds);
    return snapshot(bounds, ({ x, y, z }) => blocks[(y * span.z + z) * span.x + x]);
  }
}

/** A source as a voxel volume. */
export function toVoxelVolume(source: VoxelSource): VoxelVolume {
  return "getPermutation" in source ? source : VoxelVolumes.ofDimension(source);
}

/** Throws unless a cell can be read. */
export function checkLoaded(volume: VoxelVolume, cell: Vector3): void {
  if (!volume.isLoaded(cell)) throw new VoxelsNotLoadedError(cell);
}

/** The part of a box that lies in a volume's bounds. */
export function clip({ bounds }: VoxelVolume, box: BoundingBox): BoundingBox | undefined {
  const valid = toBox(box);
  return bounds && BoundingBoxUtils.getIntersection(bounds, valid);
}

function snapshot(bounds: BoundingBox, read: (local: Vector3) => BlockPermutation | undefined): VoxelVolume {
  const { min } = bounds;
  return {
    bounds,
    isLoaded: () => true,
    getPermutation(location) {
      const cell = toCell(location);
      return inBox(bounds, cell) ? read({ x: cell.x - min.x, y: cell.y - min.y, z: cell.z - min.z }) : undefined;
    },
  };
}
