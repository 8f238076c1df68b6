export { type AnyVolume, boundsOf, combinedShape, type ShapeLayer, toRegion } from "./any-volume";
export { BlockLocationIterator } from "./block-location-iterator";
export { BlockVolume, BlockVolumeIntersection } from "./block-volume";
export { BlockVolumeUtils } from "./block-volume-utils";
export { CompoundBlockVolume } from "./compound-block-volume";
export {
  CompoundBlockVolumeAction,
  type CompoundBlockVolumeItem,
  CompoundBlockVolumePositionRelativity,
} from "./compound-item";
export { RelativeVolumeListBlockVolume } from "./relative-volume-list";
export { Selection } from "./selection";
