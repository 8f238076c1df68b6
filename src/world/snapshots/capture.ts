import type { Dimension, Vector3 } from "@minecraft/server";
import { canHold, crushes, needsOpenSides, partnerFace } from "../../blocks/supports";
import type { BoundingBox } from "../../geometry/bounding-box";
import { type Mask, maskBounds } from "../../region/mask";
import { isLoaded } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import { specNear } from "../read/block-at";
import { across, boundsOfCells, inBox, maskOfCells } from "../read/cells";
import { type Dependent, Neighbourhood, STRUCTURE_VOID } from "../read/neighbourhood";
import { readPlain } from "../read/palette";
import { groupsOf } from "./groups";
import type { Piece } from "./piece";
import { type SnapshotNamer, takeSnapshot } from "./snapshot";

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

function neighboursNeeded({ cell, faces }: Dependent): Vector3[] {
  return faces.map((face) => across(cell, face));
}

/**
 * Captures cells as a snapshot. The game leaves structure voids out of one, so they come as a piece of their own, and so
 * does each block that needs a margin, with those that it leans on or holds up. `air` is exactly where the bounds of the cells have that, if the caller knows.
 */
export function snapshotCells(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  namer: SnapshotNamer,
  dependents: readonly Dependent[] = new Neighbourhood(dimension, maskBounds(origin, mask)).within(origin, mask),
  air?: Mask,
): Piece[] {
  const maskOf = (blocks: readonly Dependent[]): Mask =>
    maskOfCells(
      origin,
      blocks.map(({ cell }) => cell),
    );
  const capture = (cells: Mask, box: BoundingBox, tied: readonly Dependent[], knownAir?: Mask): Piece[] =>
    cells ? [{ mask: cells, source: takeSnapshot(dimension, origin, box, tied, namer, knownAir) }] : [];
  const bounds = maskBounds(origin, mask);
  if (dependents.length === 0) return capture(mask, bounds, [], air);

  const voids = dependents.filter(({ spec }) => spec.id === STRUCTURE_VOID);
  const voidPieces = voids.length > 0 ? [{ mask: maskOf(voids), source: voids[0].spec }] : [];
  const rest = mask & ~maskOf(voids);
  const tied = dependents.filter(({ spec, faces }) => faces.length > 0 && spec.id !== STRUCTURE_VOID);
  const atEdge = new Set(tied.filter((dependent) => needsMargin(dimension, bounds, dependent)));
  const groups = atEdge.size > 0 ? groupsOf(tied, neighboursNeeded) : [tied];
  const apart = groups.filter((group) => group.some((dependent) => atEdge.has(dependent)));
  const withMargin = (box: BoundingBox, blocks: readonly Dependent[]): BoundingBox =>
    withNeeds(dimension, box, blocks.flatMap(neighboursNeeded));
  if (apart.length > MOST_APART) return [...voidPieces, ...capture(rest, withMargin(bounds, [...atEdge]), tied)];
  const others = groups.filter((group) => !apart.includes(group)).flat();
  return [
    ...voidPieces,
    ...capture(rest & ~maskOf(apart.flat()), bounds, others, air),
    ...apart.flatMap((group) =>
      capture(maskOf(group), withMargin(boundsOfCells(group.map(({ cell }) => cell)), group), group),
    ),
  ];
}

/** Captures cells as plain permutations where that is enough, and otherwise as a snapshot. */
export function captureCells(dimension: Dimension, origin: Vector3, mask: Mask, namer: SnapshotNamer): Piece[] {
  return readPlain(dimension, origin, mask) ?? snapshotCells(dimension, origin, mask, namer);
}
