import type { Area } from "../region/area";
import type { Shape } from "../region/shape";
import type { BlockVolume } from "./block-volume";

/** What an entry of a compound volume does to its cells. */
export enum CompoundBlockVolumeAction {
  /** Puts them in. */
  Add = 0,
  /** Takes them out. */
  Subtract = 1,
}

/** What the corners of an entry of a compound volume are measured from. */
export enum CompoundBlockVolumePositionRelativity {
  /** The compound volume's origin, with which the entry moves. */
  Relative = 0,
  /** The world's origin. */
  Absolute = 1,
}

/** One entry of a compound volume's stack. */
export interface CompoundBlockVolumeItem<Volume extends Area = BlockVolume> {
  /** Whether the cells are added, which is the default, or subtracted. */
  action?: CompoundBlockVolumeAction;
  /** Whether the corners are relative to the origin, which is the default, or absolute. */
  locationRelativity?: CompoundBlockVolumePositionRelativity;
  /** The cells. Any area can be pushed; one that is not a box comes back as its bounds, with `shape`. */
  volume: Volume;
  /** The cells of an entry that is not a box. When it is pushed again, they go where `volume` then lies. */
  shape?: Shape;
}
