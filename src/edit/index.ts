export type { MaskOptions } from "./area";
export { type BlockMask, maskNames } from "./block-mask";
export { BlueprintError } from "./clipboard/blueprint-error";
export { type BlueprintInfo, Blueprints, type SaveBlueprintOptions } from "./clipboard/blueprints";
export { Checkpoints, type RestoreCheckpointOptions } from "./clipboard/checkpoints";
export { type Clipboard, ClipboardDisposedError, ClipboardsFullError } from "./clipboard/clipboard";
export {
  type ExportedStructure,
  type ExportOptions,
  exportStructures,
  MAX_EXPORT_CELLS,
} from "./clipboard/export/export-structures";
export { type CopyOptions, copyQuery, cutEdit, type CutEdit } from "./clipboard/copy";
export { MAX_COPIED_ENTITIES, TooManyEntitiesError } from "./clipboard/entities";
export { MAX_STACK_COUNT, pasteEdit, type PasteOptions, type RepeatOptions, stackEdit } from "./clipboard/paste";
export { moveEdit } from "./clipboard/move";
export { outlineOf, type OutlineOptions } from "./clipboard/outline";
export { type Placement, turnedMoveEdit, TurnedMoveError } from "./clipboard/turned-move";
export { structureEdit } from "./clipboard/place-structure";
export { flipUpsideDown, type Upturned } from "./clipboard/upside-down";
export { clipboardOfTiles, type EntityTile, type Tile, type TilesOptions } from "./clipboard/tiles";
export { type Brush, BRUSH_STRENGTHS, brushEdit, MAX_BRUSH_RADIUS, type StrokeOptions } from "./operations/brush";
export { type BlockAt, computedEdit } from "./operations/computed";
export { drainEdit } from "./operations/drain";
export { fillEdit } from "./operations/fill";
export { fillVolume, type FillVolumeOptions } from "./operations/fill-now";
export { hollowEdit, type HollowOptions } from "./operations/hollow";
export { naturalizeEdit } from "./operations/naturalize";
export { overlayEdit, type OverlayOptions } from "./operations/overlay";
export { fixWaterEdit } from "./operations/fix-water";
export type { SpreadOptions } from "./operations/radius-reached";
export { pourEdit, type PourOptions } from "./operations/pour";
export { type ConnectedOptions, connectedQuery, distributionQuery, selectQuery } from "./operations/queries";
export { greenEdit, snowEdit, type SnowOptions, thawEdit } from "./operations/seasons";
export { smoothEdit, type SmoothOptions } from "./operations/smooth";
export type { Pattern } from "./pattern";
export { allMasks, type MaskContext, type MaskLike, parseMask } from "./syntax/parse-mask";
export { parsePattern, type PatternContext, type PatternLike } from "./syntax/parse-pattern";
export { BlockSyntaxError, MAX_SYNTAX_DEPTH, MAX_SYNTAX_LENGTH } from "./syntax/reader";
export { MAX_TERRAIN_RADIUS } from "./terrain/around";
export { footingAt } from "./terrain/footing";
export { blockName } from "./syntax/inventory-name";
export { type Formula, parseFormula } from "./formula/parse-formula";
export { generateEdit } from "./operations/generate";
export { repeatEdit } from "./operations/repeat";
export { MAX_ROOF_OVERHANG, roofEdit, type RoofOptions } from "./roof/roof";
export { flattenEdit, type FlattenOptions, MAX_FLATTEN_BLEND } from "./operations/flatten";
export { MAX_RIVER_DEPTH, riverEdit, type RiverOptions } from "./operations/river";
export { roadEdit } from "./operations/road";
export { MAX_SCATTERED_BUILDS, scatterEdit } from "./operations/scatter";
export { MAX_COURSE_WIDTH } from "./terrain/course";
export type { ScatterOptions } from "./terrain/scatter";
export { clearTreesEdit, type FellingOptions } from "./trees/clear-trees";
export { FOREST_KINDS, forestEdit, type ForestKind, type ForestOptions } from "./trees/forest";
export { mirrorBlockEdit, symmetricEdit, type Symmetry } from "./transform/symmetry";
export { MAX_TRANSFORMED_CELLS, transformClipboard, type Transformed } from "./transform/transform-clipboard";
export { transformedMoveEdit } from "./transform/transformed-move";
export type { CellTest } from "./given-masks";
