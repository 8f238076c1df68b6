export { AABBMath, type AABBRayHit } from "./aabb";
export { AXES, turnAxis, type Axis } from "./axis";
export {
  BoundingBoxUtils,
  BoundingBoxUtils as BlockBoundingBoxUtils,
  cellCount,
  type BoundingBox,
  type BoundingBox as BlockBoundingBox,
} from "./bounding-box";
export { InvalidCoordinateError, toCell } from "./cell";
export { CellUtils } from "./cell-utils";
export { CHUNK_SIZE, ChunkLayout } from "./chunk-layout";
export {
  FACES,
  HORIZONTAL_FACES,
  faceAlong,
  faceAxis,
  faceFromDirection,
  faceOffset,
  faceSign,
  faceToDirection,
  isHorizontal,
  leftOf,
  oppositeFace,
  rightOf,
  type Face,
  type HorizontalFace,
} from "./face";
export { clipToHeightRange, isInHeightRange, layerCount, type HeightRange } from "./height-range";
export { OrientationUtils, type Orientation } from "./orientation";
export { traceCells, type RayOptions, type RayStep } from "./ray";
export { RotationUtils, type RelativeDirection } from "./rotation";
export { StrataError } from "./strata-error";
export { composeTurns, flipTurn, inverseTurn, NO_TURN, rotationTurn, type Turn, turnBox, turnVector } from "./turn";
export { VectorMath } from "./vector";
export { composeTransforms, rotationTransform, scaleTransform, type Transform, turnTransform } from "./transform";
