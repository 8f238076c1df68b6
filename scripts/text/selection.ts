import type { Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../../src/index";
import { blocks, counted, digits, dimensionName, place, plain, shortId, span } from "./format";

const amount = (cells: number, exact: boolean): string => `${exact ? "" : "about "}${blocks(cells)}`;

/** Messages about the selection. */
export const selectionText = {
  none: "You have no selection. Set both corners with the wand, or with /pos1 and /pos2.",
  missingCorner: (corner: 1 | 2): string =>
    `The selection has no ${corner === 1 ? "first" : "second"} corner. Set it with the wand or /pos${corner}.`,
  elsewhere: (dimension: string): string =>
    `Your selection is in another dimension, ${dimensionName(dimension)}. Go back there, or select again here.`,
  corner: (corner: 1 | 2, at: Vector3): string => `${corner === 1 ? "First" : "Second"} corner set to ${place(at)}`,
  startedOver: " This starts a new selection in this dimension.",
  holding: (cells: number, exact: boolean): string => ` (${amount(cells, exact)})`,
  draftOnly: " The selection is still the combined shapes: use /seladd or /selsub to combine this one too.",
  shape: {
    box: "Selecting a box: set two opposite corners",
    sphere: "Selecting a sphere: the first corner is its centre, and the second lies on its surface",
    cylinder:
      "Selecting a cylinder: the first corner is the centre of its base, and the second gives radius and height",
    connected: "Selecting connected blocks: the first corner picks a block, and all of its type that touch it follow",
    points: "Selecting by points: each click adds one, and the selection is their hull. Choose it again to start over",
    poly: "Selecting a prism: each click adds a corner of its outline, and expanding up makes it taller. Choose it again to start over",
  },
  onlyTaller: "A prism grows and shrinks only up and down. Add a point to change its outline.",
  point: (number: number, at: Vector3): string => `Point ${number} set to ${place(at)}`,
  noPoints: "The selection has no points yet. Click each one with the wand.",
  tooFewPoints:
    "A curve, a road or a river needs at least two points. Choose the selection shape points, and click each with the wand.",
  tooManyPoints: (most: number): string => `A selection has at most ${most} points. Deselect to start over.`,
  cannotResizePoints: "A hull of points has no side to move. Add a point, or trim it to a box.",
  outset: (n: number): string => `${n < 0 ? "Shrank" : "Grew"} by ${digits(Math.abs(n))} on every side`,
  expandedVertically: "Expanded from the bottom of the world to the top",
  sphereNotUpright: "A sphere cannot span the world's height. Choose a box or a cylinder as the selection shape.",
  trimmed: (box: BoundingBox): string => `Trimmed to the box from ${place(box.min)} to ${place(box.max)}`,
  nothingToTrimTo: (mask: string): string => `No selected block matches ${plain(mask)}, so the selection is as it was.`,
  cleared: "Selection cleared.",
  expanded: (n: number, face: string): string => `Expanded by ${digits(n)} ${face}`,
  contracted: (n: number, face: string): string => `Contracted by ${digits(n)} ${face}`,
  shifted: (n: number, face: string): string => `Shifted the selection by ${digits(n)} ${face}.`,
  cannotResize: "Connected blocks have no side to move. Use /shift, or choose another shape with /sel.",
  mustBeEven:
    "A round selection keeps its centre on a block, so it grows and shrinks by even amounts. Use an even one.",
  nothingLeft: "That would leave nothing of the selection. Use a smaller amount.",
  pushed: (subtract: boolean, layers: number): string =>
    `Shape ${subtract ? "subtracted" : "added"}. The selection is now a combination of ${counted(layers, "shape")}; ` +
    "new corners only draft the next one.",
  nothingToSubtractFrom: "There is nothing to subtract from. Add a shape with /seladd first.",
  stackFull: (most: number): string => `A selection combines at most ${digits(most)} shapes. Use /selpop or /desel.`,
  stackEmpty: "No shapes are combined. /seladd begins with the current one.",
  popped: (layers: number): string =>
    layers > 0
      ? `Removed the last shape. The selection combines ${counted(layers, "shape")}.`
      : "Removed the last shape. None is left, so the corners are the selection again.",
  size: (box: BoundingBox | undefined, cells: number, exact: boolean): string =>
    box
      ? `Selection: ${amount(cells, exact)}, ${span(box)}, from ${place(box.min)} to ${place(box.max)}.`
      : "Selection: 0 blocks.",
  matches: (cells: number, mask: string): string =>
    `${blocks(cells)} in the selection ${cells === 1 ? "matches" : "match"} ${plain(mask)}.`,
  total: (cells: number, types: number): string => `${blocks(cells)} of ${counted(types, "type")}:`,
  share: (id: string, cells: number, total: number): string =>
    `${shortId(id)}: ${digits(cells)} (${((100 * cells) / total).toFixed(1)}%)`,
  moreTypes: (types: number): string => `and ${counted(types, "rarer type")}`,
};
