import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { STRUCTURE_VOID } from "../../blocks/block-kinds";
import { resolveSpec } from "../../blocks/block-spec";
import { letsStand, needsOpenSides, partnerFace } from "../../blocks/supports";
import { type BoundingBox, inBox } from "../../geometry/bounding-box";
import { FACES, oppositeFace } from "../../geometry/face";
import { cellTest, countMask, indexIn, type Mask, maskBounds, maskOfIndexes } from "../../region/mask";
import { halvesOf, type Section } from "../../region/section";
import { isLoaded } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import { specNear } from "../read/block-at";
import { across, boundsOfCells, cellKey, maskOfCells } from "../read/cells";
import type { Look } from "../read/look";
import { type Dependent, isOnFace, Neighbourhood } from "../read/neighbourhood";
import { readPlain } from "../read/palette";
import { cellsInList } from "../read/scan";
import { groupsOf } from "./groups";
import { type Piece, unionOf, within } from "./piece";
import { type SnapshotNamer, takeSnapshot } from "./snapshot";

/** With more groups of blocks than this that need a margin, one wider snapshot costs less than one for each. */
const MOST_APART = { whole: 48, read: 8 };
/** A tall column with more dependent blocks than this is captured in halves, so that it can go back in two steps. */
const DENSE = 110;
const VOIDS = [STRUCTURE_VOID];

/**
 * Whether a block must be captured with its neighbours outside a box. One call can then put back a pair, or a block that
 * stands against the rules. A block with data counts too, since taking it out of a large structure costs so much.
 */
function needsMargin(dimension: Dimension, box: BoundingBox, { cell, spec, faces }: Dependent): boolean {
  if (!isOnFace(box, cell)) return false;
  const outside = faces.filter((face) => !inBox(box, across(cell, face)));
  if (outside.length === 0) return false;
  const partner = partnerFace(spec);
  if (spec.mayHoldData || spec.unpredictable || needsOpenSides(spec) || (partner && outside.includes(partner)))
    return true;
  return !outside.some((face) => {
    const neighbour = specNear(dimension, across(cell, face));
    return neighbour && letsStand(neighbour, spec) !== false;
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

/** Some blocks, with all those among some cells that lean on them or hold them up. */
function withGroups(blocks: readonly Dependent[], at: (cell: Vector3) => Dependent | undefined): Dependent[] {
  const all = new Set(blocks);
  for (const block of all) {
    for (const face of FACES) {
      const other = at(across(block.cell, face));
      if (other && (block.faces.includes(face) || other.faces.includes(oppositeFace(face)))) all.add(other);
    }
  }
  return [...all];
}

function maskOf(origin: Vector3, blocks: readonly Dependent[]): Mask {
  return maskOfIndexes(blocks.map(({ cell }) => indexIn(origin, cell)));
}

/** What a capture needs to know of the dependent blocks around it. */
type Known = Pick<Neighbourhood, "isQuiet" | "count" | "where" | "at" | "listOf">;

/** Captures dependent blocks of the section at `origin` that have been read already. */
export function snapshotBlocks(
  dimension: Dimension,
  origin: Vector3,
  blocks: readonly Dependent[],
  namer: SnapshotNamer,
): Piece[] {
  const byCell = new Map(blocks.map((block) => [cellKey(block.cell), block]));
  const known: Known = {
    isQuiet: false,
    count: blocks.length,
    where: () => [...blocks],
    at: (cell) => byCell.get(cellKey(cell)),
    listOf: () => undefined,
  };
  return snapshotCells(dimension, { origin, mask: maskOf(origin, blocks) }, namer, known);
}

/**
 * Captures cells as a snapshot, of which a `whole` one has only its outer ties. The game leaves structure voids out, so
 * they come as a piece of their own, and so does each block that needs a margin, with those that it leans on or holds up.
 */
export function snapshotCells(
  dimension: Dimension,
  { origin, mask }: Section,
  namer: SnapshotNamer,
  around: Known = new Neighbourhood(dimension, maskBounds(origin, mask)),
  whole = false,
): Piece[] {
  const capture = (cells: Mask, box: BoundingBox, tied: readonly Dependent[], hasOnlyOuterTies?: true): Piece[] => {
    const source = cells ? takeSnapshot(dimension, { origin, mask: cells }, box, tied, namer) : undefined;
    return source ? [{ mask: cells, source: hasOnlyOuterTies ? { ...source, hasOnlyOuterTies } : source }] : [];
  };
  const bounds = maskBounds(origin, mask);
  if (around.isQuiet) return capture(mask, bounds, []);
  const has = cellTest(origin, mask);
  const read = around.where(whole ? (cell) => has(cell) && isOnFace(bounds, cell) : has);
  const voidCells = whole
    ? cellsInList(around.count > 0 ? around.listOf(VOIDS) : undefined).filter(has)
    : read.flatMap(({ cell, spec }) => (spec.id === STRUCTURE_VOID ? [cell] : []));
  const voids =
    voidCells.length > 0 ? [{ mask: maskOfCells(origin, voidCells), source: resolveSpec(STRUCTURE_VOID) }] : [];
  const rest = mask & ~unionOf(voids);
  const tied = read.filter(({ cell, faces }) => faces.some((face) => !whole || !inBox(bounds, across(cell, face))));
  const atEdge = tied.filter((dependent) => needsMargin(dimension, bounds, dependent));
  const members = withGroups(atEdge, (cell) => (has(cell) ? around.at(cell) : undefined));
  const apart = groupsOf(
    members.filter(({ faces }) => faces.length > 0),
    leansOn,
  );
  const withMargin = (box: BoundingBox, blocks: readonly Dependent[]): BoundingBox =>
    withNeeds(dimension, box, neighboursNeeded(blocks));
  if (apart.length > MOST_APART[whole ? "whole" : "read"]) {
    const all = around.where(has).filter(({ faces }) => faces.length > 0);
    return [...voids, ...capture(rest, withMargin(bounds, atEdge), all)];
  }
  const pieces = apart.flatMap((group) =>
    capture(maskOf(origin, group), withMargin(boundsOfCells(group.map(({ cell }) => cell)), group), group),
  );
  const taken = new Set(members);
  const others = tied.filter((dependent) => !taken.has(dependent));
  return [...voids, ...capture(rest & ~unionOf(pieces), bounds, others, whole || undefined), ...pieces];
}

/** Captures those cells of a look that are in a mask. `around` is a neighbourhood of them all, if there is one. */
export function captureSeen(
  dimension: Dimension,
  look: Look,
  mask: Mask,
  namer: SnapshotNamer,
  around?: Neighbourhood,
): Piece[] {
  if (look.plain) return within(look.plain, mask);
  const { origin, isWhole } = look;
  const cells = mask & look.rest;
  const known = cells ? (around ?? look.around(cells)) : undefined;
  const parts = !known ? [] : isWhole && known.count > DENSE && countMask(cells) > 4096 ? halvesOf(cells) : [cells];
  const pieces = parts.flatMap((part) => snapshotCells(dimension, { origin, mask: part }, namer, known, isWhole));
  return [...pieces, ...within(look.top, mask)];
}

/** Captures cells as plain permutations where that is enough, and otherwise as a snapshot. */
export function captureCells(dimension: Dimension, origin: Vector3, mask: Mask, namer: SnapshotNamer): Piece[] {
  return readPlain(dimension, origin, mask) ?? snapshotCells(dimension, { origin, mask }, namer);
}
