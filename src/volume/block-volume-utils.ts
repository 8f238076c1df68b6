import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";
import { boxOfCorners, type Corners } from "../region/area";
import type { BlockLocationIterator } from "./block-location-iterator";
import { BlockVolume, type BlockVolumeIntersection } from "./block-volume";

function copyOf(volume: Corners): BlockVolume {
  return new BlockVolume(volume?.from, volume?.to);
}

/** The members of {@link BlockVolume} as functions of a plain `{ from, to }`, as the early betas had them. */
export class BlockVolumeUtils {
  private constructor() {}

  /** See {@link BlockVolume.doesLocationTouchFaces}. */
  static doesLocationTouchFaces(volume: Corners, pos: Vector3): boolean {
    return copyOf(volume).doesLocationTouchFaces(pos);
  }

  /** See {@link BlockVolume.doesVolumeTouchFaces}. */
  static doesVolumeTouchFaces(volume: Corners, other: Corners): boolean {
    return copyOf(volume).doesVolumeTouchFaces(other);
  }

  /** See {@link BlockVolume.getBlockLocationIterator}. */
  static getBlockLocationIterator(volume: Corners): BlockLocationIterator {
    return copyOf(volume).getBlockLocationIterator();
  }

  /** See {@link BlockVolume.getBoundingBox}. */
  static getBoundingBox(volume: Corners): BoundingBox {
    return copyOf(volume).getBoundingBox();
  }

  /** See {@link BlockVolume.getCapacity}. */
  static getCapacity(volume: Corners): number {
    return copyOf(volume).getCapacity();
  }

  /** See {@link BlockVolume.getMax}. */
  static getMax(volume: Corners): Vector3 {
    return copyOf(volume).getMax();
  }

  /** See {@link BlockVolume.getMin}. */
  static getMin(volume: Corners): Vector3 {
    return copyOf(volume).getMin();
  }

  /** See {@link BlockVolume.getSpan}. */
  static getSpan(volume: Corners): Vector3 {
    return copyOf(volume).getSpan();
  }

  /** See {@link BlockVolume.intersects}. */
  static intersects(volume: Corners, other: Corners): BlockVolumeIntersection {
    return copyOf(volume).intersects(other);
  }

  /** See {@link BlockVolume.isInside}. */
  static isInside(volume: Corners, pos: Vector3): boolean {
    return copyOf(volume).isInside(pos);
  }

  /** Whether two volumes hold the same cells, whichever way round their corners are. */
  static equals(volume: Corners, other: Corners): boolean {
    return BoundingBoxUtils.equals(boxOfCorners(volume, "volume"), boxOfCorners(other, "other"));
  }

  /** A moved copy. The volume itself stays. */
  static translate(volume: Corners, delta: Vector3): BlockVolume {
    const moved = copyOf(volume);
    moved.translate(delta);
    return moved;
  }
}
