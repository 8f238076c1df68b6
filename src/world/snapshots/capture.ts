import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { STRUCTURE_VOID } from "../../blocks/block-kinds";
import { canHold, crushes, needsOpenSides, partnerFace } from "../../blocks/supports";
import { type BoundingBox, inBox } from "../../geometry/bounding-box";
import { type Mask, maskBounds } from "../../region/mask";
import { isLoaded } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import { specNear } from "../read/block-at";
import { across, boundsOfCells, maskOfCells } from "../read/cells";
import { type Dependent, Neighbourhood } from "../read/neighbourhood";
import { readPlain } from "../read/palette";
import { groupsOf } from "./groups";
import { type Piece, unionOf } from "./piece";
import { type KnownBlocks, type SnapshotNamer, takeSnapshot } from "./snapshot";

/** With more groups of blocks than this that need a margin, one wider snapshot costs less than one for each. */
const MOST_APART = 12;

/**
 * Whether a block must be captured with its neighbours outside a box. One call can then put back a pair, or a block that
 * stands against the rules. A block with data counts too, since taking it out of a large structure costs so much.
 */
function needsMargin(dimension: Dimension, box: BoundingBox, { cell, spec, faces }: Dependent): boolean {
  const { min, max } = box;
  if (cell.x > min.x && cell.x < max.x && cell.y > min.y && cell.y < max.y && cell.z > min.z && cell.z < max.z)
    return false;
  const outside = faces.filter((face) => !inBox(box, across(cell, face)));
  if (outside.length === 0) return false;
  const partner = partnerFace(spec);
  if (spec.mayHoldData || spec.unpredictable || needsOpenSides(spec) || (partner && outside.includes(partner)))
    return true;
  return !outside.some((face) => {
    const neighbour = specNear(dimension, across(cell, face));
    return neighbour && (spec.crushable ? crushes(neighbour) === false : canHold(neighbour, spec) !== false);
  });
}

/** A box with the neighbours that some blocks need, as far as those are there to capture. */
export function withNeeds(dimension: Dimension, box: BoundingBox, needs: readonly Vector3[]): BoundingBox {
  const extent = extentOf(dimension);
  const outside = needs.filter((cell) => !inBox(box, cell) && inBox(extent, cell));
  if (outside.length === 0) return box;
  const wider = boundsOfCells([box.min, box.max, ...outside]);
  if (isLoaded(dimension, wider)) return wider;
  return outside.length === 1 ? box : outside.reduce((grown, cell) => withNeeds(dimension, grown, [cell]), box);
}

function neighboursNeeded(blocks: readonly Dependent[]): Vector3[] {
  const cells: Vector3[] = [];
  for (const { cell, faces } of blocks) for (let at = 0; at < faces.length; at++) cells.push(across(cell, faces[at]));
  return cells;
}

function leansOn({ cell, faces }: Dependent, other: Vector3): boolean {
  return faces.some((face) => Vector3Utils.equals(across(cell, face), other));
}

/**
 * Captures cells as a snapshot. The game leaves structure voids out of one, so they come as a piece of their own, and so
 * does each block that needs a margin, with those that it leans on or holds up. `known` is about the bounds of the
 * cells.
 */
export function snapshotCells(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  namer: SnapshotNamer,
  dependents: readonly Dependent[] = new Neighbourhood(dimension, maskBounds(origin, mask)).within(origin, mask),
  known?: KnownBlocks,
): Piece[] {
  const maskOf = (blocks: readonly Dependent[]): Mask =>
    maskOfCells(
      origin,
      blocks.map(({ cell }) => cell),
    );
  const capture = (cells: Mask, box: BoundingBox, tied: readonly Dependent[], blocks?: KnownBlocks): Piece[] =>
    cells ? [{ mask: cells, source: takeSnapshot(dimension, origin, box, tied, namer, blocks) }] : [];
  const bounds = maskBounds(origin, mask);
  if (dependents.length === 0) return capture(mask, bounds, [], known);

  const voids: Dependent[] = [];
  const tied: Dependent[] = [];
  const atEdge: Dependent[] = [];
  for (let index = 0; index < dependents.length; index++) {
    const dependent = dependents[index];
    if (dependent.spec.id === STRUCTURE_VOID) voids.push(dependent);
    else if (dependent.faces.length > 0 && tied.push(dependent) && needsMargin(dimension, bounds, dependent))
      atEdge.push(dependent);
  }
  const voidPieces = voids.length > 0 ? [{ mask: maskOf(voids), source: voids[0].spec }] : [];
  const rest = mask & ~unionOf(voidPieces);
  if (atEdge.length === 0) return [...voidPieces, ...capture(rest, bounds, tied, known)];
  const apart = groupsOf(tied, leansOn, atEdge);
  const withMargin = (box: BoundingBox, blocks: readonly Dependent[]): BoundingBox =>
    withNeeds(dimension, box, neighboursNeeded(blocks));
  if (apart.length > MOST_APART) return [...voidPieces, ...capture(rest, withMargin(bounds, atEdge), tied)];
  const pieces = apart.flatMap((group) =>
    capture(maskOf(group), withMargin(boundsOfCells(group.map(({ cell }) => cell)), group), group),
  );
  const taken = new Set(apart.flat());
  const others = tied.filter((dependent) => !taken.has(dependent));
  return [...voidPieces, ...capture(rest & ~unionOf(pieces), bounds, others, known), ...pieces];
}

/** Captures cells as plain permutations where that is enough, and otherwise as a snapshot. */
export function captureCells(dimension: Dimension, origin: Vector3, mask: Mask, namer: SnapshotNamer): Piece[] {
  return readPlain(dimension, origin, mask) ?? snapshotCells(dimension, origin, mask, namer);
}
