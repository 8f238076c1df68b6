export { type Area, type CellSource, type Corners, toShape } from "./area";
export { boxShape } from "./box-shape";
export { facesShape, wallsShape } from "./box-shapes";
export { movedShape } from "./moved-shape";
export { curveShape } from "./curve-shape";
export { hullShape } from "./hull-shape";
export { lineShape } from "./line-shape";
export { MAX_SHAPE_POINTS } from "./points";
export { Region } from "./region";
export { MAX_REGION_SECTIONS, RegionTooLargeError } from "./region-limit";
export {
  coneShape,
  cylinderShape,
  type HollowOption,
  type ShapeOptions,
  pyramidShape,
  sphereShape,
} from "./round-shapes";
export type { Section } from "./section";
export { InvalidShapeError, MAX_SHAPE_SIZE, type Shape } from "./shape";
export { torusShape } from "./torus-shape";
export { prismShape } from "./prism-shape";
