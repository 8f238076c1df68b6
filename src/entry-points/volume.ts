// `bedrock-strata/volume`: Mojang's volume classes.
export {
  type BlockBoundingBox,
  BlockBoundingBoxUtils,
  type BoundingBox,
  BoundingBoxUtils,
  InvalidCoordinateError,
  StrataError,
} from "../geometry/index";
export type { Area, Corners } from "../region/index";
export * from "../volume/index";
